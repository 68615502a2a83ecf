// One vertex of a sweep over a slice: the new sheets from the old, on any number of threads.
#pragma once
#include <array>
#include <condition_variable>
#include <deque>
#include <unordered_map>

#include "sums.hpp"
#include "team.hpp"

namespace pm::transfer {

struct Move {
  Edit lower, upper;
  size_t power;
};

// The lengths of the lower and the upper word, and their height.
using Key = std::array<int, 3>;

struct KeyHash {
  size_t operator()(const Key& key) const { return (size_t(key[0]) * 131 + key[1]) * 131 + key[2]; }
};

// The states after one vertex. If the two sides are one, only the sheets with the longer word
// below are kept, and the others are their transposes.
struct Stage {
  struct Entry {
    Sheet sheet;
    int readers = 0;
  };

  std::shared_ptr<const Side> lower, upper;
  std::unordered_map<Key, Entry, KeyHash> sheets;

  bool mirrors(const Key& key) const { return lower == upper && key[0] < key[1]; }

  Entry* find(const Key& key) {
    const auto at = sheets.find(mirrors(key) ? Key{key[1], key[0], key[2]} : key);
    return at == sheets.end() || !at->second.sheet.table ? nullptr : &at->second;
  }
};

struct Workplace {
  const Paths& paths;
  Arena& arena;
  Control control;
  int threads;
  bool avx2;
  bool keeps_old;
};

class Advance {
 public:
  Advance(const Workplace& place, const std::vector<Move>& moves, int t, Stage& old, Stage& next)
      : place_(place), old_(old), next_(next) {
    double states = 0;
    for (const auto& [_, lower] : *next.lower) {
      const int h = lower.height;
      const int longest = std::min(t + h - lower.length, next.lower == next.upper ? lower.length : t);
      for (auto at = next.upper->lower_bound({h, 0}); at != next.upper->end(); ++at) {
        if (at->first > std::pair(h, longest)) break;
        plan(moves, lower, at->second);
        states += double(lower.size) * double(at->second.size);
      }
    }
    std::reverse(jobs_.begin(), jobs_.end());
    for (auto& [_, entry] : old.sheets)
      if (!entry.readers) drop(entry.sheet);

    const double wanted = std::min<double>(place.threads, (states + 300. * jobs_.size()) / 1e5);
    in_team(size_t(wanted), [this](const std::atomic<bool>& failed) { serve(failed); });
  }

 private:
  // Entries that a thread takes at a time.
  static constexpr size_t CHUNK = 1 << 17;
  // Columns should be long, but each change of orientation costs a transposition.
  static constexpr int FLIP_PAST = 6;

  struct Source {
    const Move* move;
    Stage::Entry* entry;
    bool mirrored;
    Links *lower, *upper;
  };

  struct Job {
    const SideWords *lower, *upper;
    Sheet* sheet;
    std::vector<Source> sources;
    std::vector<Term> terms;
    size_t tile = 1, chunk = 1, started = 0, finished = 0;  // in rows
  };

  Links* links(const SideWords& words, Edit edit) {
    auto& known = links_[&words][(edit.pop + 1) * 16 + (edit.rewrite + 1) * 4 + edit.push + 1];
    return known ? known : known = &all_links_.emplace_back(link_bytes_);
  }

  void plan(const std::vector<Move>& moves, const SideWords& lower, const SideWords& upper) {
    Job job{&lower, &upper, nullptr, {}, {}};
    for (const Move& move : moves) {
      const Key key{lower.length - move.lower.growth(), upper.length - move.upper.growth(),
                    lower.height - move.lower.climb()};
      if (Stage::Entry* entry = old_.find(key)) {
        entry->readers++;
        job.sources.push_back(
            {&move, entry, old_.mirrors(key), links(lower, move.lower), links(upper, move.upper)});
      }
    }
    if (job.sources.empty()) return;
    job.sheet = &next_.sheets[{lower.length, upper.length, lower.height}].sheet;
    jobs_.push_back(std::move(job));
  }

  bool connects(Links& links, const Side& old, const SideWords& words, Edit edit) const {
    const SideWords& from = old.at({words.height - edit.climb(), words.length - edit.growth()});
    return !links.find(place_.paths, from, words, edit).empty();
  }

  // How many old words an edit can send to one new word: the rewritten letter is one of these.
  static u64 merged(const SideWords& words, Edit edit) {
    const int excess = words.length - words.height;
    return edit.rewrite == NONE ? 1 : edit.rewrite == DOWN ? excess / 2 : excess;
  }

  // Finds a sheet's terms, and from a bound on its entries the limbs that it needs.
  void prepare(Job& job) const {
    Sheet& sheet = *job.sheet;
    sheet.flipped = job.upper->length - job.lower->length > FLIP_PAST;
    sheet.rows = (sheet.flipped ? job.lower : job.upper)->size;
    sheet.columns = (sheet.flipped ? job.upper : job.lower)->size;
    for (const Source& source : job.sources)
      sheet.limbs = std::max(sheet.limbs, source.entry->sheet.used_limbs());

    u64 bounds[3][3] = {};  // on the top limb, by the last letters of the two words
    bool any_transposed = false;
    for (const auto& [move, entry, mirrored, lower, upper] : job.sources) {
      const Sheet& old = entry->sheet;
      if (!old.bound() || !connects(*lower, *old_.lower, *job.lower, move->lower) ||
          !connects(*upper, *old_.upper, *job.upper, move->upper))
        continue;
      Links &rows = *(sheet.flipped ? lower : upper), &columns = *(sheet.flipped ? upper : lower);
      const bool transposed = (old.flipped != mirrored) != sheet.flipped;
      const u64 below = merged(*job.lower, move->lower), above = merged(*job.upper, move->upper);
      job.terms.push_back({&old, move->power, &rows.one_by_one(),
                           transposed ? nullptr : &columns.in_pieces(),
                           transposed ? &columns.one_by_one() : nullptr,
                           sheet.flipped ? below : above, sheet.flipped ? above : below,
                           (sheet.flipped ? move->upper : move->lower).push});
      any_transposed |= transposed;
      sheet.powers = std::max(sheet.powers, old.powers + move->power);
      const u64 most = (old.used_limbs() == sheet.limbs ? old.bound() : 0) + (sheet.limbs > 1);
      for (int a = 0; a < 3; a++)
        for (int b = 0; b < 3; b++)
          if ((move->lower.push == NONE || move->lower.push == a) &&
              (move->upper.push == NONE || move->upper.push == b))
            bounds[a][b] += most * below * above;
    }
    u64 bound = 0;
    for (const auto& row : bounds) bound = std::max({bound, row[0], row[1], row[2]});
    sheet.limbs += bound > LIMB_MASK;
    job.tile = std::min(sheet.rows, any_transposed ? TURNED : rows_in_cache(sheet.columns));
    job.chunk = job.tile * (1 + CHUNK / (job.tile * sheet.columns * sheet.powers));
  }

  void drop(Sheet& sheet) {
    if (!place_.keeps_old) sheet.close(place_.arena);
  }

  void finish(Job& job) {
    for (const Source& source : job.sources)
      if (!--source.entry->readers) drop(source.entry->sheet);
  }

  // Makes some rows of an open sheet, or else opens the next. Returns whether work is left.
  bool work(std::unique_lock<std::mutex>& lock, Summer& summer) {
    place_.control.check();
    if (!open_.empty()) {
      Job& job = *open_.front();
      Sheet& sheet = *job.sheet;
      const size_t top = job.started, bottom = job.started = std::min(top + job.chunk, sheet.rows);
      if (bottom == sheet.rows) open_.pop_front();
      lock.unlock();
      const u64 largest = summer.make(sheet, job.terms, top, bottom, job.tile, place_.avx2);
      lock.lock();
      if (const size_t bytes = summer.staging.bytes()) {
        u8* home = sheet.take(place_.arena, bytes, link_bytes_);
        lock.unlock();
        summer.staging.move_to(home);
        lock.lock();
      }
      sheet.largest = std::max(sheet.largest, largest);
      place_.control.report((bottom - top) * sheet.columns);
      if ((job.finished += bottom - top) == sheet.rows) finish(job);
    } else if (opened_ < jobs_.size()) {
      Job& job = jobs_[opened_++];
      preparing_++;
      lock.unlock();
      prepare(job);
      lock.lock();
      preparing_--;
      if (job.terms.empty()) {
        finish(job);
      } else {
        job.sheet->open(place_.arena, link_bytes_);
        open_.push_back(&job);
      }
      changed_.notify_all();
    } else if (preparing_ && !abandoned_) {
      changed_.wait(lock);
    } else {
      return false;
    }
    return true;
  }

  void serve(const std::atomic<bool>& failed) {
    std::unique_lock<std::mutex> lock(mutex_);
    try {
      Summer summer;
      while (!failed && work(lock, summer)) {}
    } catch (...) {  // no other thread may wait for a sheet that this one was preparing
      if (!lock) lock.lock();
      abandoned_ = true;
      changed_.notify_all();
      throw;
    }
  }

  const Workplace& place_;
  Stage &old_, &next_;
  std::unordered_map<const SideWords*, std::array<Links*, 64>> links_;
  std::atomic<size_t> link_bytes_{0};
  std::deque<Links> all_links_;
  // By decreasing height, so that each old sheet is freed soon after the first that reads it.
  std::vector<Job> jobs_;
  std::deque<Job*> open_;
  size_t opened_ = 0, preparing_ = 0;
  std::mutex mutex_;
  std::condition_variable changed_;
  bool abandoned_ = false;
};

}  // namespace pm::transfer
