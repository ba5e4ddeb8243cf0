// What differs between OpenCL C 1.2 and CUDA, in CUDA's words. See prelude_opencl.h.
// It includes no header, so that NVRTC needs no include path.

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;  // a long has 32 bits on Windows
typedef long long i64;

#define KERNEL extern "C" __global__
#define GLOBAL
#define FUNCTION static __device__ __forceinline__

// This thread, and how many the launch has.
#define WORKER ((int)(blockIdx.x * blockDim.x + threadIdx.x))
#define WORKERS ((int)(gridDim.x * blockDim.x))
