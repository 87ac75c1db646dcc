//! Leaves no half-made files behind when a build is interrupted.

/// The handlers end with the process, or when it becomes a script.
#[cfg(unix)]
pub fn clean_up_when_interrupted() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    // Without them, the next build removes what this one leaves.
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    std::thread::spawn(move || {
        for signal in &mut signals {
            lpc2rs::native::remove_scratch_folders(|| {
                signal_hook::low_level::emulate_default_handler(signal).ok();
            });
        }
    });
}

#[cfg(not(unix))]
pub fn clean_up_when_interrupted() {}
