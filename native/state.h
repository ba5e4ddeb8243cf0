// The stand-in driver's objects, and the rules for using them.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

// CUresult, with the values of cuda.h.
enum Result {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  OUT_OF_MEMORY = 2,
  NOT_INITIALIZED = 3,
  NO_DEVICE = 100,
  INVALID_DEVICE = 101,
  INVALID_IMAGE = 200,
  INVALID_CONTEXT = 201,
  NO_BINARY_FOR_GPU = 209,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  ILLEGAL_ADDRESS = 700,
  LAUNCH_FAILED = 719,
};

// Ends a call. The driver's entry points turn it into their result.
struct Failure {
  Result result;
};

// A mistake by the caller, as opposed to a fault of the device.
inline void require(bool holds, Result otherwise, const std::string &mistake) {
  if (!holds) {
    fprintf(stderr, "stand-in: %s\n", mistake.c_str());
    throw Failure{otherwise};
  }
}

inline long setting(const char *name, long otherwise) {
  const char *value = getenv(name);
  return value ? atol(value) : otherwise;
}

// An allocation between two pages that cannot be touched, pushed up against the second.
class Block {
 public:
  Block(size_t size, bool pinned) : size(size), pinned(pinned) {
    size_t aligned = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    span = (aligned + PAGE - 1) / PAGE * PAGE;
    void *mapped = mmap(nullptr, span + 2 * PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
      throw Failure{OUT_OF_MEMORY};
    }
    first = static_cast<char *>(mapped) + PAGE;
    mprotect(first, span, PROT_READ | PROT_WRITE);
    memset(first, PATTERN, span);
    start = first + span - aligned;
  }

  Block(const Block &) = delete;

  ~Block() {
    munmap(first - PAGE, span + 2 * PAGE);
  }

  bool holds(const char *at, size_t bytes) const {
    return at >= start && at + bytes <= start + size;
  }

  bool slack_is_untouched() const {
    auto untouched = [](char byte) { return byte == PATTERN; };
    return std::all_of(first, start, untouched) &&
           std::all_of(start + size, first + span, untouched);
  }

  const size_t size;
  const bool pinned;
  char *start;

 private:
  static constexpr size_t PAGE = 4096;
  static constexpr size_t ALIGNMENT = 256;
  static constexpr char PATTERN = 0x5a;

  char *first;
  size_t span;
};

struct Stream {
  std::deque<std::function<void()>> queued;
};

// A device's primary context.
struct Context {
  int retained = 0;
  Result broken = SUCCESS;
  std::map<char *, Block *> blocks;
  std::set<Stream *> streams;
  std::multiset<void *> modules;
  std::multiset<const void *> in_flight;  // memory that queued work uses

  size_t objects() const {
    return blocks.size() + streams.size() + modules.size();
  }

  size_t bytes_in_use() const {
    size_t bytes = 0;
    for (auto &[start, block] : blocks) {
      bytes += block->pinned ? 0 : block->size;
    }
    return bytes;
  }

  bool holds(const void *at, size_t bytes, bool pinned) const {
    return std::any_of(blocks.begin(), blocks.end(), [&](auto &entry) {
      return entry.second->pinned == pinned && entry.second->holds((const char *)at, bytes);
    });
  }

  void check_stream(Stream *stream) const {
    require(streams.count(stream), INVALID_HANDLE, "the stream is not one of this context");
  }

  void clear() {
    for (auto &[start, block] : blocks) {
      delete block;
    }
    for (Stream *stream : streams) {
      delete stream;
    }
    *this = Context();
  }
};
