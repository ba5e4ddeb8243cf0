// Stands in for NVRTC. Its cubin is the source, under a line that names the architecture.

#include <cstring>
#include <string>

namespace {

enum { SUCCESS = 0, INVALID_OPTION = 5 };

struct Program {
  std::string source;
  std::string cubin;
  std::string log;
};

int copy_out(const std::string &text, char *out) {
  memcpy(out, text.c_str(), text.size() + 1);
  return SUCCESS;
}

}  // namespace

extern "C" {

int nvrtcVersion(int *major, int *minor) {
  *major = 0;  // no real version, so that a cache keeps its cubins apart
  *minor = 0;
  return SUCCESS;
}

int nvrtcCreateProgram(Program **program, const char *source, const char *, int,
                       const char *const *, const char *const *) {
  *program = new Program{source, "", ""};
  return SUCCESS;
}

int nvrtcCompileProgram(Program *program, int count, const char *const *options) {
  const std::string flag = "--gpu-architecture=";
  std::string architecture;
  for (int i = 0; i < count; i++) {
    std::string option = options[i];
    if (option.rfind(flag + "sm_", 0) == 0) {
      architecture = option.substr(flag.size());
    } else if (option != "--std=c++17") {
      program->log = "stand-in: NVRTC does not know " + option;
      return INVALID_OPTION;
    }
  }
  program->cubin = "// stand-in cubin for " + architecture + "\n" + program->source;
  return SUCCESS;
}

int nvrtcGetProgramLogSize(Program *program, size_t *size) {
  *size = program->log.size() + 1;
  return SUCCESS;
}

int nvrtcGetProgramLog(Program *program, char *log) {
  return copy_out(program->log, log);
}

int nvrtcGetCUBINSize(Program *program, size_t *size) {
  *size = program->cubin.size() + 1;
  return SUCCESS;
}

int nvrtcGetCUBIN(Program *program, char *cubin) {
  return copy_out(program->cubin, cubin);
}

int nvrtcDestroyProgram(Program **program) {
  delete *program;
  *program = nullptr;
  return SUCCESS;
}
}
