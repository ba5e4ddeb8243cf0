// Stands in for libcuda.so.1 in tests. See README.md.

#include <mutex>

#define STANDIN_DRIVER
#include "host_kernel.h"
#include "module.h"
#include "state.h"

namespace {

constexpr int MAX_DEVICES = 8;
constexpr int MAJOR = 8;
constexpr int MINOR = 6;
constexpr int MULTIPROCESSORS = 2;

std::mutex lock;
bool initialised = false;
long allocations = 0;
long launches = 0;
Context contexts[MAX_DEVICES];
thread_local std::vector<Context *> current_stack;

struct LeakCheck {
  ~LeakCheck() {
    for (const Context &context : contexts) {
      if (context.retained > 0) {
        fprintf(stderr, "stand-in: the process ends with a context still retained\n");
      }
    }
  }
} leak_check;

int devices() {
  return std::min<long>(MAX_DEVICES, setting("STANDIN_DEVICES", 1));
}

size_t memory() {
  return setting("STANDIN_MEMORY", 1L << 30);
}

bool due(const char *name, long count) {
  long first = setting(name, 0);
  return first > 0 && count >= first;
}

template <typename Body>
int call(Body body) {
  std::lock_guard<std::mutex> held(lock);
  try {
    require(initialised, NOT_INITIALIZED, "a call came before cuInit");
    body();
    return SUCCESS;
  } catch (const Failure &failure) {
    return failure.result;
  }
}

Context &context_of(int device) {
  require(device >= 0 && device < devices(), INVALID_DEVICE, "there is no such device");
  return contexts[device];
}

Context &current() {
  require(!current_stack.empty() && current_stack.back()->retained > 0, INVALID_CONTEXT,
          "this thread has no current context");
  if (current_stack.back()->broken != SUCCESS) {
    throw Failure{current_stack.back()->broken};
  }
  return *current_stack.back();
}

void trace(const char *what, const Stream *stream) {
  if (setting("STANDIN_TRACE", 0)) {
    fprintf(stderr, "trace %s %p\n", what, (const void *)stream);
  }
}

// Queues work, and marks the memory that it uses until it has run.
void enqueue(const char *what, Stream *stream, std::vector<const void *> uses,
             std::function<void()> work) {
  Context &context = current();
  context.check_stream(stream);
  trace(what, stream);
  context.in_flight.insert(uses.begin(), uses.end());
  stream->queued.push_back([&context, uses, work] {
    for (const void *used : uses) {
      context.in_flight.erase(context.in_flight.find(used));
    }
    work();
  });
}

char *allocate(size_t bytes, bool pinned) {
  Context &context = current();
  require(bytes > 0, INVALID_VALUE, "an allocation of 0 bytes");
  if (due("STANDIN_FAIL_ALLOC", ++allocations) ||
      (!pinned && context.bytes_in_use() + bytes > memory())) {
    throw Failure{OUT_OF_MEMORY};
  }
  Block *block = new Block(bytes, pinned);
  context.blocks[block->start] = block;
  return block->start;
}

void release(char *start, bool pinned) {
  Context &context = current();
  auto found = context.blocks.find(start);
  require(found != context.blocks.end() && found->second->pinned == pinned, INVALID_VALUE,
          "a free of memory that this context did not allocate so");
  require(!context.in_flight.count(start), INVALID_VALUE, "a free of memory that queued work uses");
  delete found->second;
  context.blocks.erase(found);
}

void copy(const char *what, void *to, const void *from, size_t bytes, bool to_host,
          Stream *stream) {
  require(current().holds(to_host ? from : to, bytes, false), INVALID_VALUE,
          "a copy leaves its device allocation");
  require(current().holds(to_host ? to : from, bytes, true), INVALID_VALUE,
          "an asynchronous copy leaves pinned memory");
  enqueue(what, stream, {to, from}, [=] { memcpy(to, from, bytes); });
}

// The buffer of CU_LAUNCH_PARAM_BUFFER_POINTER (1), cut to CU_LAUNCH_PARAM_BUFFER_SIZE (2).
std::string packed_arguments(void **extra) {
  const char *buffer = nullptr;
  const size_t *size = nullptr;
  for (; extra && extra[0]; extra += 2) {
    buffer = extra[0] == (void *)1 ? (const char *)extra[1] : buffer;
    size = extra[0] == (void *)2 ? (const size_t *)extra[1] : size;
  }
  require(buffer && size, INVALID_VALUE, "the arguments must come as a buffer with its size");
  return std::string(buffer, *size);
}

std::vector<const void *> pointers_in(const HostKernel *kernel, const std::string &arguments) {
  require(arguments.size() == kernel->bytes, INVALID_VALUE,
          "the kernel takes " + std::to_string(kernel->bytes) + " bytes of arguments, not " +
              std::to_string(arguments.size()));
  std::vector<const void *> pointers;
  for (int i = 0; i < kernel->parameters; i++) {
    if (kernel->is_pointer[i]) {
      const void *pointer;
      memcpy(&pointer, arguments.data() + kernel->offset[i], sizeof pointer);
      require(current().holds(pointer, 1, false), INVALID_VALUE,
              "argument " + std::to_string(i) + " is not memory of this device");
      pointers.push_back(pointer);
    }
  }
  return pointers;
}

void run_kernel(Context &context, const HostKernel *kernel, const std::string &arguments,
                unsigned blocks, unsigned threads) {
  if (++launches == setting("STANDIN_FAIL_LAUNCH", 0)) {
    throw Failure{context.broken = LAUNCH_FAILED};
  }
  kernel->run(kernel, arguments.data(), blocks, threads);
  for (auto &[start, block] : context.blocks) {
    context.broken = block->slack_is_untouched() ? context.broken : ILLEGAL_ADDRESS;
  }
  require(context.broken == SUCCESS, ILLEGAL_ADDRESS, "a kernel wrote outside an allocation");
  const int improve_parameters = 8;  // in the other kernels, parameter 3 is the scores
  if (due("STANDIN_CORRUPT_LAUNCH", launches) && kernel->parameters != improve_parameters) {
    char *scores;
    memcpy(&scores, arguments.data() + kernel->offset[3], sizeof scores);
    scores[0] ^= 1;
  }
}

}  // namespace

extern "C" {

int cuInit(unsigned) {
  std::lock_guard<std::mutex> held(lock);
  initialised = devices() > 0;
  return initialised ? SUCCESS : NO_DEVICE;
}

int cuDriverGetVersion(int *version) {
  *version = 12060;
  return SUCCESS;
}

int cuDeviceGetCount(int *count) {
  return call([&] { *count = devices(); });
}

int cuDeviceGet(int *device, int ordinal) {
  return call([&] { *device = &context_of(ordinal) - contexts; });
}

int cuDeviceGetName(char *name, int length, int device) {
  return call([&] {
    context_of(device);
    snprintf(name, length, "CUDA stand-in for tests (not a GPU)");
  });
}

int cuDeviceTotalMem_v2(size_t *bytes, int device) {
  return call([&] {
    context_of(device);
    *bytes = memory();
  });
}

int cuDeviceGetAttribute(int *value, int attribute, int device) {
  return call([&] {
    context_of(device);
    // Multiprocessor count, integrated, and the compute capability, by their numbers in cuda.h.
    const std::map<int, int> known = {{16, MULTIPROCESSORS}, {18, 0}, {75, MAJOR}, {76, MINOR}};
    require(known.count(attribute), INVALID_VALUE, "an attribute that the stand-in lacks");
    *value = known.at(attribute);
  });
}

int cuDevicePrimaryCtxRetain(Context **context, int device) {
  return call([&] {
    *context = &context_of(device);
    (*context)->retained++;
  });
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  return call([&] {
    Context &context = context_of(device);
    require(context.retained > 0, INVALID_CONTEXT, "a release of a context that is not retained");
    if (--context.retained == 0) {
      // A broken context refuses every free, so its release is the only way to clean up.
      size_t leaked = context.broken == SUCCESS ? context.objects() : 0;
      context.clear();
      require(leaked == 0, INVALID_VALUE, std::to_string(leaked) + " objects were leaked");
    }
  });
}

int cuCtxPushCurrent_v2(Context *context) {
  return call([&] {
    require(context && context->retained > 0, INVALID_CONTEXT, "a push of a released context");
    current_stack.push_back(context);
  });
}

int cuCtxPopCurrent_v2(Context **context) {
  return call([&] {
    require(!current_stack.empty(), INVALID_CONTEXT, "a pop with no context pushed");
    *context = current_stack.back();
    current_stack.pop_back();
  });
}

int cuModuleLoadData(void **module, const char *image) {
  return call([&] {
    Context &context = current();
    const std::string mark = "// stand-in cubin for ";
    if (strncmp(image, mark.c_str(), mark.size()) != 0) {
      throw Failure{INVALID_IMAGE};
    }
    std::string source = image;
    std::string architecture = "sm_" + std::to_string(MAJOR) + std::to_string(MINOR);
    require(source.rfind(mark + architecture + "\n", 0) == 0, NO_BINARY_FOR_GPU,
            "the cubin is not for " + architecture);
    *module = load_source(source);
    require(*module, INVALID_IMAGE, "the source does not compile for the host");
    context.modules.insert(*module);
  });
}

int cuModuleUnload(void *module) {
  return call([&] {
    require(current().modules.count(module), INVALID_HANDLE, "the module is not of this context");
    current().modules.erase(current().modules.find(module));
    dlclose(module);
  });
}

int cuModuleGetFunction(void **function, void *module, const char *name) {
  return call([&] {
    require(current().modules.count(module), INVALID_HANDLE, "the module is not of this context");
    *function = dlsym(module, (std::string("standin_") + name).c_str());
    require(*function, NOT_FOUND, std::string("there is no kernel ") + name);
  });
}

int cuMemGetInfo_v2(size_t *free, size_t *total) {
  return call([&] {
    *free = memory() - current().bytes_in_use();
    *total = memory();
  });
}

int cuMemAlloc_v2(char **start, size_t bytes) {
  return call([&] { *start = allocate(bytes, false); });
}

int cuMemFree_v2(char *start) {
  return call([&] { release(start, false); });
}

int cuMemAllocHost_v2(char **start, size_t bytes) {
  return call([&] { *start = allocate(bytes, true); });
}

int cuMemFreeHost(char *start) {
  return call([&] { release(start, true); });
}

int cuMemcpyHtoDAsync_v2(char *to, const void *from, size_t bytes, Stream *stream) {
  return call([&] { copy("upload", to, from, bytes, false, stream); });
}

int cuMemcpyDtoHAsync_v2(void *to, const char *from, size_t bytes, Stream *stream) {
  return call([&] { copy("download", to, from, bytes, true, stream); });
}

int cuStreamCreate(Stream **stream, unsigned) {
  return call([&] { *stream = *current().streams.insert(new Stream).first; });
}

int cuStreamSynchronize(Stream *stream) {
  return call([&] {
    current().check_stream(stream);
    trace("wait", stream);
    for (; !stream->queued.empty(); stream->queued.pop_front()) {
      stream->queued.front()();
    }
  });
}

int cuStreamDestroy_v2(Stream *stream) {
  return call([&] {
    current().check_stream(stream);
    require(stream->queued.empty(), INVALID_VALUE, "a stream is destroyed with work queued");
    current().streams.erase(stream);
    delete stream;
  });
}

int cuLaunchKernel(const HostKernel *kernel, unsigned grid_x, unsigned grid_y, unsigned grid_z,
                   unsigned block_x, unsigned block_y, unsigned block_z, unsigned shared_bytes,
                   Stream *stream, void **parameters, void **extra) {
  return call([&] {
    Context &context = current();
    require(grid_x >= 1 && grid_x <= 0x7fffffff && grid_y == 1 && grid_z == 1 && block_x >= 1 &&
                block_x <= 1024 && block_y == 1 && block_z == 1 && shared_bytes <= 48 << 10,
            INVALID_VALUE, "a launch beyond the limits");
    require(!parameters, INVALID_VALUE, "loose parameters cannot be checked; pass a buffer");
    std::string arguments = packed_arguments(extra);
    enqueue("launch", stream, pointers_in(kernel, arguments),
            [=, &context] { run_kernel(context, kernel, arguments, grid_x, block_x); });
  });
}

// For tests: contexts, allocations, streams and modules that are alive.
int standin_live_objects() {
  std::lock_guard<std::mutex> held(lock);
  int live = 0;
  for (const Context &context : contexts) {
    live += context.retained + context.objects();
  }
  return live;
}
}
