// The module confinv._core. python/confinv/_core.pyi lists what it has.

#include "convert.hpp"
#include "formats/files/spline_file.hpp"
#include "geometry/notes.hpp"
#include "interruptible.hpp"
#include "plot/plot.hpp"

#include <confinv/files.hpp>

#include <pybind11/numpy.h>

namespace confinv::python {
namespace {

void raise_in_python(const char* name, const Error& error, const py::object& report = py::none()) {
  const py::object type = py::module_::import("confinv.errors").attr(name);
  // A message may quote a file name that is not UTF-8.
  const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
  PyErr_SetObject(type.ptr(), (report.is_none() ? type(message) : type(message, report)).ptr());
}

void translate(
    std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature
  try {
    std::rethrow_exception(thrown);
  } catch (const AccuracyError& error) {
    raise_in_python("AccuracyError", error,
                    py::module_::import("confinv.results").attr("report_from")(to_python(error.report())));
  } catch (const ParseError& error) {
    raise_in_python("ParseError", error);
  } catch (const GeometryError& error) {
    raise_in_python("GeometryError", error);
  } catch (const LimitError& error) {
    raise_in_python("LimitError", error);
  } catch (const InputError& error) {
    raise_in_python("InputError", error);
  } catch (const FileError& error) {
    raise_in_python("FileError", error);
  }
}

/// The value of work(settings), with the settings' progress passed on.
template <std::invocable<const Settings&> Work>
auto with_settings(py::handle settings, Work work) {
  return interruptibly(
      [work = std::move(work), read = settings_from(settings)](const Teller& teller) {
        Settings own = read;
        own.progress = teller;
        return work(own);
      },
      settings.attr("progress"));
}

template <std::invocable Work>
auto in_silence(Work work) {
  return interruptibly([work = std::move(work)](const Teller& /*teller*/) { return work(); }, py::none());
}

template <class Item>
py::list list_of(const std::vector<Item>& items) {
  py::list list;
  for (const Item& item : items) list.append(to_python(item));
  return list;
}

void bind_domains(py::module_& module) {
  py::class_<Domain>(module, "Domain")
      .def(py::init([](const std::string& text, const std::vector<std::string>& notes) {
        return in_silence([=] {
          const Domain domain = text;
          // The description gives some of the notes again.
          std::vector<std::string> more = notes;
          for (const std::string& note : domain.notes()) std::erase(more, note);
          return detail::with_notes(domain, more);
        });
      }))
      .def("text", &Domain::text)
      .def("sides", &Domain::sides)
      .def("notes", &Domain::notes)
      .def("vertex", [](const Domain& domain, std::size_t k) { return domain.vertex(k).text(); })
      .def("svg", [](const Domain& domain) { return in_silence([=] { return plot::domain_svg(domain); }); });
  module.def("read_domain", [](const std::string& path, std::optional<std::size_t> part, bool spline) {
    return in_silence([=] { return spline ? files::read_spline(path, {part}) : read_domain(path, {part}); });
  });
}

using Points = py::array_t<std::complex<double>, py::array::c_style | py::array::forcecast>;

py::array_t<double> distances(const Domain& domain, const std::string& from, const Points& to,
                              py::handle settings) {
  const std::vector<Estimate> estimates = with_settings(
      settings, [=, points = std::vector(to.data(), to.data() + to.size())](const Settings& own) {
        return hyperbolic_distances(domain, from, points, own);
      });
  py::array_t<double> pairs(static_cast<py::ssize_t>(2 * estimates.size()));
  double* next = pairs.mutable_data();
  for (const Estimate& estimate : estimates) {
    *next++ = estimate.value;
    *next++ = estimate.error;
  }
  return pairs;
}

void bind_studies(py::module_& module) {
  module.def("compare", [](py::handle quantity, const py::list& variants) {
    std::vector<Settings> read;
    for (const py::handle variant : variants) read.push_back(settings_from(variant));
    return to_python(
        in_silence([read, asked = quantity_from(quantity)] { return studies::compare(asked, read); }));
  });
  module.def(
      "crowding", [](const std::vector<std::string>& precisions, int digits, bool iteration,
                     std::optional<double> step, const std::vector<double>& ratios, py::handle settings) {
        const studies::CrowdingStudy study = with_settings(settings, [=](const Settings& own) {
          return studies::crowding({{precisions.begin(), precisions.end()}, digits, iteration, step, own});
        });
        py::dict found = to_python(study);
        py::list needs;
        for (const double ratio : ratios)
          needs.append(py::make_tuple(ratio, studies::digits_needed(study, ratio),
                                      studies::strip_digits_needed(study, ratio)));
        found["needs"] = needs;
        return found;
      });
  module.def("read_cases", [](const std::string& path) {
    return list_of(in_silence([=] { return studies::read_cases(path); }));
  });
  module.def("reference", [](py::handle given, int check_digits) {
    return to_python(
        in_silence([=, read = case_from(given)] { return studies::reference(read, {check_digits}); }));
  });
  module.def("verify", [](py::handle given, std::optional<int> digits, bool grading, int check_digits) {
    return to_python(in_silence([=, read = case_from(given)] {
      return studies::verify(read, {digits, grading, check_digits});
    }));
  });
  module.def("verify_built_in",
             [](py::handle settings) { return list_of(with_settings(settings, studies::verify_built_in)); });
}

}  // namespace
}  // namespace confinv::python

PYBIND11_MODULE(_core, module) {
  using namespace confinv;
  using namespace confinv::python;
  py::register_local_exception_translator(translate);
  module.attr("version") = CONFINV_VERSION;
  bind_domains(module);
  bind_studies(module);
  module.def("distances", distances);
  module.def("compute", [](py::handle quantity, py::handle settings) {
    return to_python(with_settings(settings, [asked = quantity_from(quantity)](const Settings& own) {
      return compute({asked, own});
    }));
  });
  module.def("plot", [](py::handle quantity, py::handle settings) {
    return with_settings(settings, [asked = quantity_from(quantity)](const Settings& own) {
      return plot::plot_svg(asked, own);
    });
  });
}
