#include "island/background_writer.hpp"

#include <exception>
#include <stdexcept>
#include <utility>

namespace mtsp {
namespace {

struct WriteAbandoned : std::exception {};

}  // namespace

BackgroundWriter::BackgroundWriter(std::function<void(const IslandSource&)> write) {
  outcome_ = std::async(std::launch::async, [this, write = std::move(write)] {
    Outcome outcome;
    try {
      write([this](int island) { return take(island); });
    } catch (const WriteAbandoned&) {
      outcome.error.clear();
    } catch (const std::exception& error) {
      outcome.error = error.what();
    } catch (...) {
      outcome.error = "an exception of unknown type";
    }
    outcome.ended = std::chrono::steady_clock::now();
    const std::lock_guard lock(mutex_);
    ended_ = true;
    changed_.notify_all();
    return outcome;
  });
}

BackgroundWriter::~BackgroundWriter() { close(); }

void BackgroundWriter::add(CompressedSnapshot island, std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  queue_.push_back({std::move(island), bytes});
  changed_.notify_all();
}

CompressedSnapshot BackgroundWriter::take(int island) {
  std::unique_lock lock(mutex_);
  if (island != taken_++) {
    throw std::logic_error("islands must be saved once each, in order");
  }
  changed_.wait(lock, [this] { return closed_ || !queue_.empty(); });
  if (queue_.empty()) {
    throw WriteAbandoned();
  }
  CompressedSnapshot next = std::move(queue_.front().island);
  queue_.pop_front();
  changed_.notify_all();
  return next;
}

std::size_t BackgroundWriter::queued_bytes() const {
  const std::lock_guard lock(mutex_);
  std::size_t bytes = 0;
  for (const Queued& queued : queue_) {
    bytes += queued.bytes;
  }
  return bytes;
}

void BackgroundWriter::wait_for_room() const {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return ended_ || queue_.empty(); });
}

bool BackgroundWriter::ended() const {
  const std::lock_guard lock(mutex_);
  return ended_;
}

void BackgroundWriter::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

BackgroundWriter::Outcome BackgroundWriter::finish() {
  close();
  return outcome_.get();
}

}  // namespace mtsp
