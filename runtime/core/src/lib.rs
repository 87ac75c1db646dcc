//! Static arrays for LPC and Arr, without the standard library or an allocator.
