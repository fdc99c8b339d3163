// QuantLib's side of the benchmarks. It reads a job's name from its argument and numbers from its input, and prints
// the seconds of CPU that the job took, followed by its results.
#include <ql/experimental/volatility/sviinterpolation.hpp>
#include <ql/math/interpolations/sabrinterpolation.hpp>
#include <ql/math/optimization/levenbergmarquardt.hpp>
#include <ql/models/equity/hestonmodel.hpp>
#include <ql/models/equity/hestonmodelhelper.hpp>
#include <ql/pricingengines/blackformula.hpp>
#include <ql/pricingengines/vanilla/analytichestonengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include <cstdio>
#include <ctime>
#include <map>

using namespace QuantLib;
using Numbers = std::vector<double>;

double number() {
  double value;
  QL_REQUIRE(std::scanf("%lf", &value) == 1, "the input ended early");
  return value;
}

Numbers list() {
  Numbers values(static_cast<size_t>(number()));
  for (double& value : values) value = number();
  return values;
}

struct Smile {
  double forward = number(), t = number(), atTheMoneyVol = number();
  Numbers strikes = list(), vols = list();
};

template <class Work> void timed(Numbers& results, Work work) {
  const std::clock_t start = std::clock();
  work();
  std::printf("%.9g\n", double(std::clock() - start) / CLOCKS_PER_SEC);
  for (double value : results) std::printf("%.17g\n", value);
}

void impliedVol() {
  const Numbers prices = list(), strikes = list(), forwards = list(), times = list();
  Numbers vols(prices.size());
  timed(vols, [&] {
    for (size_t i = 0; i < prices.size(); i++) {
      const auto type = strikes[i] < forwards[i] ? Option::Put : Option::Call;
      vols[i] = blackFormulaImpliedStdDev(type, strikes[i], forwards[i], prices[i], 1, 0, Null<Real>(), 1e-12, 100) /
                std::sqrt(times[i]);
    }
  });
}

void sabrVol() {
  const double forward = number(), t = number(), alpha = number(), beta = number(), rho = number(), nu = number();
  const Numbers strikes = list();
  Numbers vols(strikes.size());
  timed(vols, [&] {
    for (size_t i = 0; i < strikes.size(); i++) vols[i] = sabrVolatility(strikes[i], forward, t, alpha, beta, nu, rho);
  });
}

// Hagan's (2.17) in extended precision: the yardstick for both sides' errors.
void sabrReference() {
  const long double forward = number(), t = number(), alpha = number(), beta = number(), rho = number(), nu = number();
  Numbers values = list();
  timed(values, [&] {
    for (double& value : values) {
      const long double b = 1 - beta, k = logl(forward / value), level = alpha / powl(forward * value, b / 2);
      const long double z = nu / level * k, root = sqrtl(1 - 2 * rho * z + z * z), u = b * b * k * k;
      const long double x = log1pl((z + z * (z - 2 * rho) / (root + 1)) / (1 - rho));
      const long double drift = b * b * level * level / 24 + rho * beta * nu * level / 4 + (2 - 3 * rho * rho) * nu * nu / 24;
      value = level / (1 + u / 24 + u * u / 1920) * (z == 0 ? 1 : z / x) * (1 + t * drift);
    }
  });
}

// One start, from the at-the-money vol and an equity's skew. By default QuantLib would try up to 50.
void sabrFit() {
  const std::vector<Smile> smiles(static_cast<size_t>(number()));
  Numbers fitted;
  timed(fitted, [&] {
    for (const Smile& smile : smiles) {
      SABRInterpolation fit(smile.strikes.begin(), smile.strikes.end(), smile.vols.begin(), smile.t, smile.forward,
                            smile.atTheMoneyVol, 1, 1, -0.5, false, true, false, false, false, {}, {}, 1, false, 1);
      fit.update();
      fitted.insert(fitted.end(), {fit.alpha(), fit.rho(), fit.nu()});
    }
  });
}

// It is told the error to reach, so that it restarts no more often than it must.
void sviFit() {
  const Smile smile;
  const double wanted = number(), width = smile.atTheMoneyVol * std::sqrt(smile.t), count = smile.vols.size();
  Numbers fitted;
  timed(fitted, [&] {
    SviInterpolation fit(smile.strikes.begin(), smile.strikes.end(), smile.vols.begin(), smile.t, smile.forward,
                         width * width / 2, width / 2, width, -0.5, 0, false, false, false, false, false, false, {}, {},
                         wanted * std::sqrt(count / (count - 1)), false, 20);
    fit.update();
    fitted = {fit.a(), fit.b(), fit.rho(), fit.m(), fit.sigma()};
  });
}

// Errors are in implied vol, as ours are. Strikes are over the forward, so that no curve is needed. The error that it
// reports is measured afterwards with adaptive quadrature: a search can exploit the errors of the default 144 points.
void hestonFit() {
  const std::vector<Smile> smiles(static_cast<size_t>(number()));
  const Date today(2, January, 2024);
  Settings::instance().evaluationDate() = today;
  const Handle<YieldTermStructure> flat(ext::make_shared<FlatForward>(today, 0.0, Actual365Fixed()));
  const auto quote = [](double value) { return Handle<Quote>(ext::make_shared<SimpleQuote>(value)); };
  Numbers none;
  ext::shared_ptr<HestonModel> model;
  std::vector<ext::shared_ptr<CalibrationHelper>> helpers;
  timed(none, [&] {
    const double v0 = std::pow(smiles.front().atTheMoneyVol, 2), theta = std::pow(smiles.back().atTheMoneyVol, 2);
    model = ext::make_shared<HestonModel>(ext::make_shared<HestonProcess>(flat, flat, quote(1), v0, 2, theta, 1, -0.7));
    const auto engine = ext::make_shared<AnalyticHestonEngine>(model);
    for (const Smile& smile : smiles) {
      for (size_t i = 0; i < smile.strikes.size(); i++) {
        const auto helper = ext::make_shared<HestonModelHelper>(
            Period(std::lround(365 * smile.t), Days), NullCalendar(), 1, smile.strikes[i] / smile.forward,
            quote(smile.vols[i]), flat, flat, BlackCalibrationHelper::ImpliedVolError);
        helper->setPricingEngine(engine);
        helpers.push_back(helper);
      }
    }
    LevenbergMarquardt method(1e-8, 1e-8, 1e-8);
    model->calibrate(helpers, method, EndCriteria(1000, 40, 1e-8, 1e-8, 1e-8));
  });
  const auto exact = ext::make_shared<AnalyticHestonEngine>(
      model, AnalyticHestonEngine::AndersenPiterbarg, AnalyticHestonEngine::Integration::gaussLobatto(1e-13, 1e-13, 10000000), 1e-13);
  double squares = 0;
  for (const auto& helper : helpers) {
    ext::dynamic_pointer_cast<BlackCalibrationHelper>(helper)->setPricingEngine(exact);
    squares += std::pow(helper->calibrationError(), 2);
  }
  std::printf("%.17g\n", std::sqrt(squares / helpers.size()));
}

int main(int, char** arguments) {
  const std::map<std::string, void (*)()> jobs = {
      {"implied-vol", impliedVol}, {"sabr-vol", sabrVol}, {"sabr-reference", sabrReference},
      {"sabr-fit", sabrFit},       {"svi-fit", sviFit},   {"heston-fit", hestonFit}};
  jobs.at(arguments[1])();
}
