#include "Support/Files.h"

#include "Support/Limits.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SmallVectorMemoryBuffer.h"

#include <cstring>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace fir {
namespace {

[[noreturn]] void refuse(const char *action, StringRef path, const Twine &why) {
  fail(Blame::Input, Twine("cannot ") + action + " " + path + ": " + why);
}

/// Returns 0, or the error number.
int writeAll(int file, StringRef contents) {
  while (!contents.empty()) {
    ssize_t written = write(file, contents.data(), contents.size());
    if (written < 0 && errno != EINTR)
      return errno;
    contents = contents.drop_front(std::max<ssize_t>(written, 0));
  }
  return 0;
}

int writeAndClose(int file, StringRef contents) {
  if (file < 0)
    return errno;
  int error = writeAll(file, contents);
  return close(file) != 0 && error == 0 ? errno : error;
}

/// Writes beside the file and renames, keeping its permissions and any link to it.
int replaceFile(StringRef path, StringRef contents, const struct stat *existing) {
  llvm::SmallString<128> target = path;
  if (existing && (access(target.c_str(), W_OK) != 0 || llvm::sys::fs::real_path(path, target)))
    return errno;
  llvm::SmallString<128> prefix = llvm::sys::path::parent_path(target);
  llvm::sys::path::append(prefix, ".fir-" + Twine(getpid()) + "-");
  std::string temporary;
  int file = -1;
  for (unsigned serial = 0; file < 0 && (serial == 0 || errno == EEXIST); ++serial) {
    temporary = (prefix + Twine(serial)).str();
    file = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (file < 0)
    return errno;
  if (existing)
    fchmod(file, existing->st_mode & 07777);
  int error = writeAndClose(file, contents);
  if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0)
    error = errno;
  if (error != 0)
    unlink(temporary.c_str());
  return error;
}

} // namespace

std::unique_ptr<llvm::MemoryBuffer> readFile(StringRef path) {
  std::string shown = path == "-" ? "standard input" : ("'" + path + "'").str();
  int file = path == "-" ? dup(STDIN_FILENO) : open(path.str().c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0)
    refuse("read", shown, std::strerror(errno));
  auto closeFile = llvm::make_scope_exit([&] { close(file); });
  auto requireWithinLimit = [&](size_t size) {
    if (size > limits::inputBytes)
      refuse("read", shown, "it is larger than the limit of 1 GiB");
  };

  struct stat status = {};
  if (path != "-" && fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0) {
    requireWithinLimit(status.st_size);
    auto buffer = llvm::MemoryBuffer::getOpenFile(file, path, status.st_size);
    if (!buffer)
      refuse("read", shown, buffer.getError().message());
    return std::move(*buffer);
  }
  constexpr size_t chunk = size_t(1) << 16;
  SmallVector<char, 0> bytes;
  for (ssize_t count = 1; count != 0; requireWithinLimit(bytes.size())) {
    size_t size = bytes.size();
    bytes.resize_for_overwrite(size + chunk);
    count = read(file, bytes.data() + size, chunk);
    if (count < 0 && errno != EINTR)
      refuse("read", shown, std::strerror(errno));
    bytes.truncate(size + std::max<ssize_t>(count, 0));
  }
  return std::make_unique<llvm::SmallVectorMemoryBuffer>(std::move(bytes));
}

// LLVM's `dontNeedIfMmap` goes through `posix_madvise`, which glibc ignores for this advice.
void releasePages(const llvm::MemoryBuffer &contents) {
  if (contents.getBufferKind() == llvm::MemoryBuffer::MemoryBuffer_MMap)
    madvise(const_cast<char *>(contents.getBufferStart()), contents.getBufferSize(), MADV_DONTNEED);
}

void writeFile(StringRef path, StringRef contents) {
  struct stat status = {};
  bool exists = path != "-" && stat(path.str().c_str(), &status) == 0;
  int error = 0;
  if (path == "-" || path == "/dev/stdout")
    error = writeAll(STDOUT_FILENO, contents);
  else if (exists && !S_ISREG(status.st_mode))
    error = writeAndClose(open(path.str().c_str(), O_WRONLY | O_CLOEXEC), contents);
  else
    error = replaceFile(path, contents, exists ? &status : nullptr);
  if (error != 0)
    refuse("write", path == "-" ? "standard output" : ("'" + path + "'").str(),
           std::strerror(error));
}

} // namespace fir
