#pragma once

// Requests come from Python as the dataclasses of confinv.quantities and confinv.settings, whose members are
// named as in C++. Answers go back as dictionaries, with each decimal as text.

#include <confinv/confinv.hpp>
#include <confinv/studies.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace confinv::python {

namespace py = pybind11;

Quantity quantity_from(py::handle quantity);
/// All but the progress callback.
Settings settings_from(py::handle settings);
/// A string, or the number of a vertex.
Number number_from(py::handle number, const Domain& domain);
studies::Case case_from(py::handle given);

py::dict to_python(const Report& report);
py::dict to_python(const studies::Case& given);
py::dict to_python(const studies::Comparison& comparison);
py::dict to_python(const studies::CrowdingStudy& study);
py::dict to_python(const studies::Reference& reference);
py::dict to_python(const studies::Grade& grade);

}  // namespace confinv::python
