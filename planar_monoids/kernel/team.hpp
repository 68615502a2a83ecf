// One piece of work on several threads.
#pragma once
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "common.hpp"

namespace pm {

// Calls serve(failed) on this thread and on `size` - 1 more. The first exception sets `failed`, so
// that the others can stop, and is thrown again when all have.
template <class Serve>
void in_team(size_t size, Serve serve) {
  std::atomic<bool> failed{false};
  std::exception_ptr error;
  const auto guarded = [&] {
    try {
      serve(failed);
    } catch (...) {
      if (!failed.exchange(true)) error = std::current_exception();
    }
  };
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < size) helpers.emplace_back(guarded);
  } catch (const std::system_error&) {  // then fewer threads do the work
  }
  guarded();
  for (std::thread& helper : helpers) helper.join();
  if (error) std::rethrow_exception(error);
}

}  // namespace pm
