#include "convert.hpp"
#include "expression/access.hpp"
#include "expression/expression.hpp"

namespace confinv::python {
namespace {

using py::literals::operator""_a;

py::object plain(const Decimal& number) { return py::make_tuple(number.real, number.imag); }

py::object plain(const Enclosure& enclosure) {
  return py::make_tuple(plain(enclosure.low), plain(enclosure.high));
}

py::object plain(const Result& result);
py::object plain(const Report& report) { return to_python(report); }
py::object plain(const studies::CrowdingRoute& route);
py::object plain(const studies::LineFit& fit) { return py::dict("start"_a = fit.start, "rate"_a = fit.rate); }

py::object plain(const studies::CrowdingSample& sample) {
  return py::dict("ratio"_a = sample.ratio, "kept"_a = sample.kept, "claimed"_a = sample.claimed);
}

py::object plain(const Number& number) {
  const std::size_t vertex = detail::Access::expression(number).vertex;
  if (vertex == 0) return py::str(number.text());
  return py::module_::import("confinv.exact").attr("Vertex")(vertex);
}

template <class T>
py::object plain(const std::optional<T>& value);

template <std::ranges::range List>
py::object plain(const List& list) {
  py::list items;
  for (const auto& item : list) items.append(plain(item));
  return {std::move(items)};
}

template <class T>
py::object plain(const std::optional<T>& value) {
  return value ? plain(*value) : py::none();
}

py::object plain(const Result& result) {
  return py::dict("name"_a = result.name, "value"_a = plain(result.value), "digits"_a = result.digits,
                  "error"_a = result.error, "raw"_a = plain(result.raw), "note"_a = result.note,
                  "enclosure"_a = plain(result.enclosure));
}

py::object plain(const studies::CrowdingRoute& route) {
  return py::dict("samples"_a = plain(route.samples), "threshold"_a = route.threshold,
                  "kept"_a = plain(route.kept));
}

const char* name_of(studies::Fault fault) {
  constexpr std::array names{"none", "shortfall", "bad-input", "mismatch"};
  return names.at(static_cast<std::size_t>(fault));
}

/// The keywords of each dataclass in confinv.quantities, with its name as "kind".
struct Keywords {
  py::dict operator()(const Special& special) const {
    return py::dict("kind"_a = "Special", "function"_a = to_string(special.function),
                    "argument"_a = special.argument.text());
  }
  py::dict operator()(const Radius& radius) const {
    return on_domain("Radius", radius, py::dict("at"_a = plain(radius.at)));
  }
  py::dict operator()(const Hyperbolic& distance) const {
    return on_domain("Hyperbolic", distance,
                     py::dict("start"_a = plain(distance.from), "to"_a = plain(distance.to),
                              "skip_outside"_a = distance.skip_outside));
  }
  py::dict operator()(const Harmonic& harmonic) const {
    py::dict words("at"_a = plain(harmonic.at),
                   "sides"_a = harmonic.side ? std::vector{*harmonic.side} : harmonic.sides,
                   "skip_outside"_a = harmonic.skip_outside);
    if (harmonic.arc) words["arc"] = plain(std::array{harmonic.arc->from, harmonic.arc->to});
    return on_domain("Harmonic", harmonic, words);
  }
  py::dict operator()(const Modulus& modulus) const {
    return on_domain("Modulus", modulus,
                     py::dict("corners"_a = plain(modulus.corners),
                              "method"_a = modulus.method == ModulusMethod::direct ? "direct" : "iteration"));
  }
  py::dict operator()(const Map& map) const {
    py::dict words =
        on_domain("Map", map,
                  py::dict("points"_a = plain(map.points), "inverse"_a = map.inverse,
                           "derivative"_a = map.derivative, "half_plane"_a = plain(map.half_plane),
                           "strip"_a = plain(map.strip), "skip_outside"_a = map.skip_outside));
    if (map.half_plane || map.strip) return words;
    if (const auto* rectangle = std::get_if<OntoRectangle>(&map.onto)) {
      words["rectangle"] = plain(rectangle->corners);
      return words;
    }
    const auto* disk = std::get_if<OntoDisk>(&map.onto);
    words[disk != nullptr ? "at" : "exterior"] = disk != nullptr ? plain(disk->at) : py::bool_(true);
    if ((disk != nullptr ? disk->normalisation : std::get<OntoExterior>(map.onto).normalisation) ==
        Normalisation::unit_derivative)
      words["normalisation"] = "unit-derivative";
    return words;
  }

  static py::dict on_domain(const char* kind, const auto& quantity, py::dict words) {
    words["kind"] = kind;
    words["domain"] = quantity.domain;
    words["exterior"] = quantity.exterior;
    return words;
  }
};

py::dict keywords_of(const Settings& settings) {
  py::dict words("digits"_a = settings.digits, "solver"_a = to_string(settings.solver),
                 "nodes"_a = settings.nodes, "grading"_a = settings.grading,
                 "centre"_a = plain(settings.centre), "engine"_a = to_string(settings.engine),
                 "prove"_a = settings.prove);
  if (settings.precision) words["precision"] = settings.precision->name();
  if (settings.route) words["route"] = to_string(*settings.route);
  return words;
}

}  // namespace

py::dict to_python(const Report& report) {
  return py::dict("results"_a = plain(report.results), "engine"_a = report.engine, "route"_a = report.route,
                  "precision"_a = report.precision, "solver"_a = report.solver, "nodes"_a = report.nodes,
                  "seconds"_a = report.seconds, "shortfall"_a = report.shortfall, "notes"_a = report.notes,
                  "history"_a = report.history,
                  "bottleneck"_a = report.bottleneck == Bottleneck::mesh ? "mesh" : "arithmetic");
}

py::dict to_python(const studies::Case& given) {
  return py::dict("quantity"_a = std::visit(Keywords{}, given.request.quantity),
                  "settings"_a = keywords_of(given.request.settings), "result"_a = given.result,
                  "id"_a = given.id, "value"_a = plain(given.value), "digits"_a = given.digits,
                  "error"_a = given.error,
                  "trust"_a = given.trust ? std::optional(to_string(*given.trust)) : std::nullopt,
                  "enclosure"_a = plain(given.enclosure));
}

py::dict to_python(const studies::Comparison& comparison) {
  py::list runs;
  for (const studies::Run& run : comparison.runs) {
    py::list agreements;
    for (const studies::Agreement& agreement : run.agreements)
      agreements.append(py::dict("digits"_a = agreement.digits, "at_least"_a = agreement.at_least));
    runs.append(
        py::dict("report"_a = plain(run.report), "refusal"_a = run.refusal, "agreements"_a = agreements));
  }
  return py::dict("runs"_a = runs, "closed_form"_a = comparison.closed_form,
                  "reference"_a = plain(comparison.reference), "fault"_a = name_of(comparison.fault),
                  "failure"_a = comparison.failure);
}

py::dict to_python(const studies::CrowdingStudy& study) {
  py::list precisions;
  for (const studies::PrecisionCrowding& found : study.precisions) {
    py::list gaps;
    for (const studies::GapSample& gap : found.gaps) gaps.append(py::make_tuple(gap.ratio, gap.log10_gap));
    precisions.append(
        py::dict("precision"_a = found.precision.name(), "rounding_threshold"_a = found.rounding_threshold,
                 "gaps"_a = gaps, "decay"_a = plain(found.decay), "angle"_a = plain(found.angle),
                 "direct"_a = plain(found.direct), "iteration"_a = plain(found.iteration),
                 "strip"_a = plain(found.strip), "strip_iteration"_a = plain(found.strip_iteration),
                 "disk_limit"_a = found.disk_limit, "predicted_limit"_a = found.predicted_limit,
                 "strip_at_limit"_a = plain(found.strip_at_limit)));
  }
  return py::dict("digits"_a = study.digits, "precisions"_a = precisions);
}

py::dict to_python(const studies::Reference& reference) {
  const Result result{.value = reference.value,
                      .digits = reference.digits,
                      .error = reference.error.empty() ? "inf" : reference.error,
                      .raw = reference.value.value_or(Decimal{"nan"}),
                      .enclosure = reference.enclosure};
  return py::dict("result"_a = plain(result),
                  "source"_a = reference.source == studies::Source::solver ? "solver" : "closed form",
                  "method"_a = reference.method, "fault"_a = name_of(reference.fault),
                  "failure"_a = reference.failure, "trust"_a = to_string(reference.trust),
                  "agreed_digits"_a = reference.agreed_digits);
}

py::dict to_python(const studies::Grade& grade) {
  return py::dict("name"_a = grade.name, "fault"_a = name_of(grade.fault), "claimed"_a = grade.claimed,
                  "checked"_a = grade.checked, "right"_a = grade.right, "truth"_a = plain(grade.truth),
                  "detail"_a = grade.detail, "engine"_a = grade.engine,
                  "second_engine"_a = grade.second_engine, "agreed_digits"_a = grade.agreed_digits,
                  "proved"_a = grade.proved);
}

}  // namespace confinv::python
