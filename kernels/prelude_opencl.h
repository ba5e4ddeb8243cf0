// What differs between OpenCL C 1.2 and CUDA, in OpenCL's words. See prelude_cuda.h.

typedef uchar u8;
typedef ushort u16;
typedef uint u32;
typedef ulong u64;
typedef long i64;

#define KERNEL __kernel
#define GLOBAL __global
#ifdef __clang__
#define FUNCTION __attribute__((always_inline)) static
#else
#define FUNCTION static
#endif

// This work-item, and how many the launch has.
#define WORKER ((int)get_global_id(0))
#define WORKERS ((int)get_global_size(0))
