// libpacking for C++17: a header-only wrapper of packing.h, which documents the rules in full.
//
// Job, Plan, Spec, Packer and Atlas own their handles and are move-only; everything else is a plain value. Every
// failure is a packing::Error. Include this file, and not its parts. Licensed under MIT OR Apache-2.0.

#ifndef PACKING_HPP
#define PACKING_HPP

#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
// A missing file ends the compilation, where #error would be followed by an error for every use.
#include "packing.hpp needs C++17 or later: compile with -std=c++17"
#else
// Xlib and windows.h define these as macros. The program gets them back at the end.
#pragma push_macro("Status")
#undef Status
#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max

#include "packing/analysis.hpp"
#include "packing/atlas.hpp"
#include "packing/job.hpp"
#include "packing/pack.hpp"
#include "packing/packer.hpp"
#include "packing/solve.hpp"

#pragma pop_macro("Status")
#pragma pop_macro("min")
#pragma pop_macro("max")
#endif

#endif // PACKING_HPP
