//! Ctrl-C and other signals: a search ends early, and no draft of a file stays behind.

use std::ffi::{CString, c_char};
use std::path::Path;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU64};

/// The paths that a fatal signal removes. There are more slots than a sprite sheet has files.
static DRAFTS: [AtomicPtr<c_char>; 2048] = [const { AtomicPtr::new(null_mut()) }; 2048];
static IS_SEARCHING: AtomicBool = AtomicBool::new(false);
/// When a signal ended the search, in milliseconds of the monotonic clock; 0 if none has.
static INTERRUPTED_AT: AtomicU64 = AtomicU64::new(0);

/// While this lives, a signal that ends the process removes a file.
pub(crate) struct Cleanup(Option<&'static AtomicPtr<c_char>>);

impl Cleanup {
    pub(crate) fn new(path: &Path) -> Self {
        handle_signals();
        // It is never freed, because a handler on another thread may be reading it.
        let path = CString::new(path.as_os_str().as_encoded_bytes()).map_or(null_mut(), CString::into_raw);
        Self(DRAFTS.iter().find(|slot| slot.compare_exchange(null_mut(), path, SeqCst, SeqCst).is_ok()))
    }
}

impl Drop for Cleanup {
    fn drop(&mut self) {
        if let Some(slot) = self.0 {
            slot.store(null_mut(), SeqCst);
        }
    }
}

/// While this lives, the first Ctrl-C, SIGTERM or SIGHUP, or on Windows any event of the console, only asks the search to stop.
pub(crate) struct Search(());

impl Search {
    pub(crate) fn start() -> Self {
        IS_SEARCHING.store(true, SeqCst);
        handle_signals();
        Self(())
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        INTERRUPTED_AT.load(SeqCst) > 0
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        IS_SEARCHING.store(false, SeqCst);
    }
}

/// Notes a request to stop, and says whether the process may go on, to write the best plan so far.
fn is_spared(now: u64, is_hangup: bool) -> bool {
    /// `timeout` and some shells pass one Ctrl-C on twice, within this many milliseconds.
    const ECHO: u64 = 50;
    if IS_SEARCHING.load(SeqCst) {
        let _ = INTERRUPTED_AT.compare_exchange(0, now, SeqCst, SeqCst);
    }
    let first = INTERRUPTED_AT.load(SeqCst);
    // A terminal that closes hangs up more than once, and nobody is there to insist.
    first > 0 && (now < first + ECHO || is_hangup)
}

fn drafts() -> impl Iterator<Item = *mut c_char> {
    DRAFTS.iter().map(|slot| slot.load(SeqCst)).filter(|path| !path.is_null())
}

#[cfg(not(any(unix, windows)))]
fn handle_signals() {}

#[cfg(windows)]
fn handle_signals() {
    use std::ffi::{CStr, OsStr};

    const CTRL_CLOSE_EVENT: u32 = 2;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, is_added: i32) -> i32;
        safe fn GetTickCount64() -> u64;
    }

    /// It runs on a thread of its own. 0 passes the event on, which ends the process.
    extern "system" fn on_event(event: u32) -> i32 {
        let is_closing = event >= CTRL_CLOSE_EVENT;
        if is_spared(1 + GetTickCount64(), is_closing) {
            if !is_closing {
                return 1;
            }
            // A closed window ends the process when this returns, or after five seconds.
            std::thread::sleep(std::time::Duration::from_millis(4500));
        }
        for path in drafts() {
            // SAFETY: `Cleanup` has made it from the bytes of a path, and never frees it.
            let _ =
                std::fs::remove_file(unsafe { OsStr::from_encoded_bytes_unchecked(CStr::from_ptr(path).to_bytes()) });
        }
        0
    }

    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| _ = SetConsoleCtrlHandler(on_event, 1));
}

#[cfg(unix)]
fn handle_signals() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT, libc::SIGXFSZ, libc::SIGXCPU] {
            // SAFETY: all zeros are a valid `sigaction`, and the handler calls only what is safe in one.
            unsafe {
                let mut action: libc::sigaction = std::mem::zeroed();
                // What the caller ignores, as `nohup` does, stays ignored.
                if libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_DFL {
                    action.sa_sigaction = on_signal as extern "C" fn(libc::c_int) as libc::sighandler_t;
                    action.sa_flags = libc::SA_RESTART;
                    libc::sigaction(signal, &action, null_mut());
                }
            }
        }
    });
}

#[cfg(unix)]
extern "C" fn on_signal(signal: libc::c_int) {
    // SAFETY: POSIX allows each of these calls in a handler, and the paths are C strings that are never freed.
    unsafe {
        if [libc::SIGINT, libc::SIGTERM, libc::SIGHUP].contains(&signal) {
            let mut time: libc::timespec = std::mem::zeroed();
            libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut time);
            let now = 1 + time.tv_sec as u64 * 1000 + time.tv_nsec as u64 / 1_000_000;
            if is_spared(now, signal == libc::SIGHUP) {
                return;
            }
        }
        for path in drafts() {
            libc::unlink(path);
        }
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}
