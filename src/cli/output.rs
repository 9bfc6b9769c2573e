//! Where results go: standard output, or a file that is replaced only by a whole new one.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::identity::{folder_of, is_windows_device, links};
use super::interrupt::Cleanup;

const BUFFER_BYTES: usize = 1 << 16;

/// A buffered writer whose errors name it. Dropped unfinished, it leaves an old file as it was.
pub(crate) struct Output(BufWriter<Destination>);

struct Destination {
    name: String,
    sink: Sink,
}

enum Sink {
    /// Standard output, a device or a pipe, which cannot be replaced.
    Stream(Box<dyn Write>),
    /// The draft is made at the first write, so that a long search that is killed leaves none behind.
    File { path: PathBuf, draft: Option<Draft> },
}

/// A temporary file, which is removed when it is dropped or when a signal ends the process.
struct Draft {
    file: NamedTempFile,
    _cleanup: Option<Cleanup>,
}

/// An output that is whole, so that several can replace their files together. A stream has nothing left to do.
pub(crate) struct Sealed(Option<ClosedDraft>);

struct ClosedDraft {
    name: String,
    path: PathBuf,
    file: TempPath,
    _cleanup: Option<Cleanup>,
}

impl Output {
    /// `None` and `-` stand for standard output. A path that cannot be written fails here, before any work.
    pub(crate) fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::stream("standard output", io::stdout()));
        };
        let name = path.display().to_string();
        let sink = Sink::open(path).map_err(|cause| failure(&name, cause))?;
        Ok(Self(BufWriter::with_capacity(BUFFER_BYTES, Destination { name, sink })))
    }

    pub(crate) fn stream(name: &str, stream: impl Write + 'static) -> Self {
        let sink = Sink::Stream(Box::new(stream));
        Self(BufWriter::with_capacity(BUFFER_BYTES, Destination { name: name.into(), sink }))
    }

    /// Writes what is left, and puts a file in its place.
    pub(crate) fn finish(self) -> io::Result<()> {
        self.seal()?.replace()
    }

    /// Writes what is left, and leaves an old file as it is for now.
    pub(crate) fn seal(mut self) -> io::Result<Sealed> {
        self.flush()?;
        let Destination { name, sink } = self.0.into_parts().0;
        let Sink::File { path, draft } = sink else { return Ok(Sealed(None)) };
        // Some file systems report a full disk only now.
        let draft = draft.map_or_else(|| draft_for(&path), Ok).and_then(|it| it.file.as_file().sync_all().map(|()| it));
        let Draft { file, _cleanup } = draft.map_err(|cause| failure(&name, cause))?;
        Ok(Sealed(Some(ClosedDraft { name, path, file: file.into_temp_path(), _cleanup })))
    }
}

impl Sealed {
    /// Puts a file in its place.
    pub(crate) fn replace(self) -> io::Result<()> {
        let Some(ClosedDraft { name, path, file, _cleanup }) = self.0 else { return Ok(()) };
        file.persist(path).map_err(|refusal| failure(&name, refusal.error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.sink {
            Sink::Stream(stream) => stream.write(bytes),
            Sink::File { draft: Some(draft), .. } => draft.file.as_file_mut().write(bytes),
            Sink::File { path, draft } => {
                draft_for(path).and_then(|new| draft.insert(new).file.as_file_mut().write(bytes))
            }
        };
        written.map_err(|cause| failure(&self.name, cause))
    }

    fn flush(&mut self) -> io::Result<()> {
        let Sink::Stream(stream) = &mut self.sink else { return Ok(()) };
        stream.flush().map_err(|cause| failure(&self.name, cause))
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        if is_windows_device(path) {
            return Ok(Self::Stream(Box::new(OpenOptions::new().write(true).open(path)?)));
        }
        let is_descriptor = links(path).any(|link| link.starts_with("/dev/fd") || link.starts_with("/proc"));
        let target = links(path).last().unwrap_or_default();
        match fs::metadata(path) {
            Ok(old) if is_standard_output(&old) => return Ok(Self::Stream(Box::new(io::stdout()))),
            Ok(old) => {
                // Opening it also refuses a folder, and a file that its owner has made read-only.
                let file = OpenOptions::new().append(true).open(path)?;
                if is_descriptor || !old.is_file() {
                    return Ok(Self::Stream(Box::new(file)));
                }
                check_replaceable(&old, &target)?;
            }
            Err(_) if is_folder_name(&target) => return Err(io::ErrorKind::IsADirectory.into()),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
            Err(cause) => return Err(cause),
        }
        draft_for(&target)?;
        Ok(Self::File { path: target, draft: None })
    }
}

/// A temporary file beside `path`, with the owner, the group and the permissions that `path` has or would get.
fn draft_for(path: &Path) -> io::Result<Draft> {
    let mut cleanup = None;
    let file = tempfile::Builder::new().prefix(".packing-").make_in(folder_of(path), |name| {
        cleanup = Some(Cleanup::new(name));
        File::create_new(name)
    })?;
    if let Ok(old) = fs::metadata(path) {
        keep_owner(file.as_file(), &old);
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(Draft { file, _cleanup: cleanup })
}

/// Such as `plans/`, or no name at all.
fn is_folder_name(path: &Path) -> bool {
    path.file_name().is_none_or(|name| !path.as_os_str().as_encoded_bytes().ends_with(name.as_encoded_bytes()))
}

/// Only root may give a file away, and others only to a group of their own. What cannot be kept is the writer's.
#[cfg(unix)]
fn keep_owner(draft: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(draft, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(draft, None, Some(old.gid())));
}

/// In a folder such as `/tmp`, another user's file can be written and yet not be replaced.
#[cfg(unix)]
fn check_replaceable(old: &Metadata, path: &Path) -> io::Result<()> {
    use std::os::unix::fs::MetadataExt;

    const STICKY: u32 = 0o1000;
    // SAFETY: this only asks, and cannot fail.
    let (folder, user) = (fs::metadata(folder_of(path))?, unsafe { libc::geteuid() });
    if folder.mode() & STICKY != 0 && ![0, old.uid(), folder.uid()].contains(&user) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "in its folder only its owner may replace it"));
    }
    Ok(())
}

#[cfg(not(unix))]
fn keep_owner(_draft: &File, _old: &Metadata) {}

#[cfg(not(unix))]
fn check_replaceable(_old: &Metadata, _path: &Path) -> io::Result<()> {
    Ok(())
}

#[cfg(unix)]
fn is_standard_output(file: &Metadata) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let output = io::stdout().as_fd().try_clone_to_owned().and_then(|fd| File::from(fd).metadata());
    output.is_ok_and(|output| (output.dev(), output.ino()) == (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn is_standard_output(_file: &Metadata) -> bool {
    false
}

fn failure(name: &str, cause: io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot write {name}: {cause}"))
}

/// Whether the error only means that the reader has seen enough, as `head` does.
pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>()).any(|io| io.kind() == io::ErrorKind::BrokenPipe)
}

/// Writes a whole report to standard output.
pub(crate) fn print(text: &str) -> anyhow::Result<()> {
    let mut output = Output::open(None)?;
    output.write_all(text.as_bytes())?;
    Ok(output.finish()?)
}

/// Writes a report to standard output as JSON.
pub(crate) fn print_json(report: &serde_json::Value) -> anyhow::Result<()> {
    print(&format!("{report:#}\n"))
}

/// Tells the user of a choice that the input left open.
pub(crate) fn remark(message: impl std::fmt::Display) {
    // The fuzzer would print millions.
    if !cfg!(any(test, fuzzing)) {
        note(&format!("packing: note: {message}"));
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
