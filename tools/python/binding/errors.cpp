// Each C++ exception becomes the class of its name in dspc/_errors.py.

#include "dspc/index_file.hpp"
#include "dspc/io/input_error.hpp"
#include "dspc/reference/quoting.hpp"
#include "parts.hpp"

namespace dspc::python {
namespace {

template <class... Arguments>
void set_error(const char* type, const Arguments&... arguments) {
  const nb::object errors = nb::module_::import_("dspc._errors");
  PyErr_SetObject(nb::getattr(errors, type).ptr(), nb::make_tuple(arguments...).ptr());
}

nb::object message_of(const std::exception& error, bool weight_overflow = false) {
  const std::string message = error.what();
  const bool needs_remedy = weight_overflow && message.find("--precision") == message.npos;
  return to_text(message + (needs_remedy ? "; precision=N rounds weights to N decimals" : ""));
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InvalidBatch& error) {
    set_error("InvalidBatch", error.position(), message_of(error, error.weight_overflow()));
  } catch (const WeightOverflow& error) {
    set_error("WeightOverflow", message_of(error, true));
  } catch (const InvalidArgument& error) {
    set_error("InvalidArgument", message_of(error));
  } catch (const MemoryLimitExceeded& error) {
    set_error("MemoryLimitExceeded", message_of(error));
  } catch (const UnusableIndex& error) {
    set_error("UnusableIndex", message_of(error));
  } catch (const DamagedIndex& error) {
    set_error("DamagedIndex", message_of(error));
  } catch (const NotAnIndex& error) {
    set_error("NotAnIndex", message_of(error));
  } catch (const NewerFormat& error) {
    set_error("NewerFormat", message_of(error));
  } catch (const FileError& error) {
    PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), message_of(error)).ptr());
  } catch (const io::InputError& error) {
    set_error("InputError", to_text(error.file()), error.line(), to_text(error.cause()));
  } catch (const reference::InputError& error) {
    set_error("InvalidArgument", message_of(error));
  }
}

}  // namespace

void translate_errors() { nb::register_exception_translator(translate); }

}  // namespace dspc::python
