#pragma once

#include <stdexcept>

namespace confinv {

/// The base of every exception that the library throws. `what()` is one line.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input. The message names the cause and the place.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A number, domain or file whose text cannot be read.
class ParseError : public InputError {
 public:
  using InputError::InputError;
};

/// A boundary that bounds no domain, or a point that does not lie where it must.
class GeometryError : public InputError {
 public:
  using InputError::InputError;
};

/// Input past one of the limits in limits.hpp.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// A file that cannot be opened, read or written.
class FileError : public Error {
 public:
  using Error::Error;
};

}  // namespace confinv
