// Turns a stand-in cubin into a loaded library, by compiling its source for the host.
#pragma once

#include <dlfcn.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <sstream>
#include <string>

// Signed overflow, bad shifts and misaligned accesses trap, since a GPU would not forgive them.
constexpr const char *HOST_COMPILER =
    "g++ -std=c++17 -O2 -shared -fPIC -fno-strict-aliasing -fsanitize=undefined "
    "-fsanitize-undefined-trap-on-error";

// A line of EXPORT_KERNEL for each line that starts with "KERNEL void name(".
inline std::string exports_of(const std::string &source) {
  const std::string start = "KERNEL void ";
  std::istringstream lines(source);
  std::string exports;
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind(start, 0) == 0) {
      exports +=
          "\nEXPORT_KERNEL(" + line.substr(start.size(), line.find('(') - start.size()) + ")";
    }
  }
  return exports;
}

// Null if the source does not compile. Libraries are kept by the hash of their source.
inline void *load_source(const std::string &source) {
  std::string library = MODULES "/" + std::to_string(std::hash<std::string>()(source)) + ".so";
  if (access(library.c_str(), R_OK) != 0) {
    std::string draft = library + "." + std::to_string(getpid());
    std::ofstream(draft + ".cpp") << source << exports_of(source) << "\n";
    std::string command = std::string(HOST_COMPILER) + " -include '" HOST_KERNEL_H "' -o '" +
                          draft + "' '" + draft + ".cpp'";
    if (system(command.c_str()) != 0 || rename(draft.c_str(), library.c_str()) != 0) {
      return nullptr;
    }
  }
  return dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
}
