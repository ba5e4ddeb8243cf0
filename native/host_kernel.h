// Lets g++ compile a CUDA source, and describes its kernels to the stand-in driver.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>

constexpr int MAX_PARAMETERS = 16;

// A kernel, with its parameters as CUDA packs them: in order, each at its own alignment.
struct HostKernel {
  int parameters;
  size_t offset[MAX_PARAMETERS];
  bool is_pointer[MAX_PARAMETERS];
  size_t bytes;
  void (*run)(const HostKernel *kernel, const char *arguments, unsigned blocks, unsigned threads);
};

#ifndef STANDIN_DRIVER

#define __global__
#define __device__
#define __forceinline__ inline

struct Dimension {
  unsigned x;
};

static thread_local Dimension blockIdx, threadIdx, blockDim, gridDim;

template <typename T>
T argument_at(const char *at) {
  T value;
  memcpy(&value, at, sizeof value);
  return value;
}

// Threads run backwards, so that nothing can come to rely on their order.
template <auto function, typename... Parameters, size_t... index>
void run_grid(const HostKernel *kernel, const char *arguments, unsigned blocks, unsigned threads,
              std::index_sequence<index...>) {
  gridDim.x = blocks;
  blockDim.x = threads;
  for (blockIdx.x = blocks; blockIdx.x-- > 0;) {
    for (threadIdx.x = threads; threadIdx.x-- > 0;) {
      function(argument_at<Parameters>(arguments + kernel->offset[index])...);
    }
  }
}

template <auto function, typename... Parameters>
HostKernel describe(void (*)(Parameters...)) {
  HostKernel kernel{sizeof...(Parameters), {}, {std::is_pointer_v<Parameters>...}, 0, nullptr};
  int i = 0;
  for (size_t size : {sizeof(Parameters)...}) {
    kernel.offset[i] = (kernel.bytes + size - 1) / size * size;
    kernel.bytes = kernel.offset[i++] + size;
  }
  kernel.run = [](const HostKernel *self, const char *arguments, unsigned blocks,
                  unsigned threads) {
    run_grid<function, Parameters...>(self, arguments, blocks, threads,
                                      std::index_sequence_for<Parameters...>());
  };
  return kernel;
}

#define EXPORT_KERNEL(name) extern "C" const HostKernel standin_##name = describe<name>(name);

#endif
