// The foot of the pane: progress with Cancel, and the outcome of the last action.
import { useEffect, useRef } from "preact/hooks";
import { Button } from "../controls/layout";
import { usePane } from "../state/context";
import type { Progress } from "../state/pane";

function ProgressBar({ job }: { readonly job: Progress }) {
  const { label, done, total } = job;
  const bar = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement);
  const cancel = () => {
    // The button is about to go, and would take the keyboard's place with it.
    if (opener.current instanceof HTMLElement && bar.current?.contains(document.activeElement)) opener.current.focus();
    job.cancel();
  };
  return (
    <div class="sp-progress" ref={bar}>
      <div>
        <span>{total ? `${label}: ${done} of ${total}` : `${label}…`}</span>
        {total ? (
          <progress aria-label={label} value={done} max={total} />
        ) : (
          <progress key="endless" aria-label={label} />
        )}
      </div>
      <button type="button" aria-keyshortcuts="Escape" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

export function Status() {
  const { job, writing, notice, waiting } = usePane().store.state;
  return (
    <div class="sp-status" data-busy={String(Boolean(job || writing))}>
      {job && <ProgressBar job={job} />}
      <div role="status">
        {waiting && <p class="sp-notice">Excel is editing a cell. Press Enter or Esc there, and this will go on.</p>}
        {notice && !notice.isError && <p class="sp-notice">{notice.text}</p>}
      </div>
      <div role="alert">{notice?.isError && <p class="sp-notice sp-error">{notice.text}</p>}</div>
    </div>
  );
}

export function OverwriteQuestion({ losses, answer }: { losses: readonly string[]; answer(agreed: boolean): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    if (!dialog.current!.open) dialog.current!.showModal();
  }, [answer]);
  // Closing hands the focus back to the button that asked. The safe answer comes first, and so has the focus.
  return (
    <dialog
      ref={dialog}
      role="alertdialog"
      aria-labelledby="sp-question"
      aria-describedby="sp-losses"
      onClose={({ currentTarget }) => {
        answer(currentTarget.returnValue === "overwrite");
        currentTarget.returnValue = "";
      }}
    >
      <div class="sp-stack">
        <h2 id="sp-question">Overwrite?</h2>
        <div id="sp-losses" class="sp-stack">
          {losses.map((loss) => (
            <p>{loss}</p>
          ))}
          <p class="sp-hint">Undo may not bring them back.</p>
        </div>
        <div class="sp-buttons">
          <Button primary onClick={() => dialog.current!.close()}>
            Keep them
          </Button>
          <Button onClick={() => dialog.current!.close("overwrite")}>Overwrite</Button>
        </div>
      </div>
    </dialog>
  );
}
