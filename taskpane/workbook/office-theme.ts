const HALF_BRIGHT = 128;

/** Undefined where Excel does not say. Older builds give the colours but not `isDarkTheme`. */
export function isOfficeDark(): boolean | undefined {
  const theme: Partial<Office.OfficeTheme> | undefined = Office.context.officeTheme;
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(theme?.bodyBackgroundColor ?? "")?.slice(1);
  if (!channels) return theme?.isDarkTheme;
  return theme?.isDarkTheme ?? channels.every((channel) => parseInt(channel, 16) < HALF_BRIGHT);
}
