//! Finds a mudlib's settings, and writes them down.
//!
//! The master is asked where it can be run, and the files are looked at where it cannot. What a
//! program includes and inherits shows only once its headers are found, so checking and asking take
//! turns until the settings stay the same.

mod draft;
mod enquiry;
mod guesses;
mod interview;
mod rules;

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use self::draft::Draft;
use self::enquiry::Enquiry;
pub use self::guesses::master as find_master;
use self::interview::Interview;
use crate::error::Doing;
use crate::input::{Disk, Project, SETTINGS_FILE, Settings};
use crate::report::{Message, Progress, Severity, Summary};
use crate::{Error, Result, translate};

/// Each round gets past one more level of headers that only a new rule can find.
const ROUNDS: usize = 12;

pub struct Initialised {
    pub file: PathBuf,
    pub messages: Vec<Message>,
    /// Of a check with these settings.
    pub summary: Summary,
}

pub fn init(
    root: &Path,
    master: Option<&Path>,
    defines: Vec<(String, String)>,
    progress: &dyn Progress,
) -> Result<Initialised> {
    let file = root.join(SETTINGS_FILE);
    if file.symlink_metadata().is_ok() {
        return Err(Error::new(format!("`{}` exists already", file.display()))
            .help("lpc2rs never overwrites settings; move the file away to start afresh"));
    }
    let settings = Settings { root: Some(root.to_owned()), defines, ..Settings::default() };
    let (plain, listing) = Project::for_folder(root, &settings)?;
    let programs = plain.programs()?;
    let master = match master {
        Some(name) => plain.program_named(name, "master")?,
        None => find_master(&plain.disk, &programs).ok_or_else(|| {
            Error::new(format!("cannot find a master in `{}`", root.display()))
                .help("name it with `--master FILE`; scripts that are no game need no settings")
        })?,
    };

    let mut draft = Draft::new(master, plain.options.defines.clone());
    let mut messages = Vec::new();
    progress.announce(&format!("building `{}` to ask it", plain.disk.shown(&draft.master)));
    let interview = Interview::prepare(open(root, &draft)?, &draft.master, progress);
    let enquiry = interview.and_then(|it| Enquiry::begin(it, &programs, &mut draft, &mut messages));
    let enquiry = enquiry.inspect_err(|error| messages.extend(not_asked(error))).ok();
    let is_guessing = enquiry.as_ref().is_none_or(|enquiry| !enquiry.is_complete);
    if is_guessing {
        guesses::simul_efuns(&mut draft, &programs);
    }

    let mut rounds = 1..ROUNDS;
    let (text, summary) = loop {
        let text = draft.to_string();
        let outcome = translate::check(&open(root, &draft)?, &listing.scripts, progress)?;
        if let Some(enquiry) = &enquiry {
            enquiry.follow(&plain.disk, &outcome.names, &mut draft)?;
        }
        if is_guessing {
            guesses::include_folders(&mut draft, &plain.disk, &outcome.names);
        }
        if draft.to_string() == text || rounds.next().is_none() {
            break (text, outcome.summary);
        }
    };
    let write = |mut new: File| new.write_all(text.as_bytes());
    File::create_new(&file).and_then(write).doing("write", &file)?;
    Ok(Initialised { file, messages, summary })
}

/// The project as it would be with the draft for its settings.
fn open(root: &Path, draft: &Draft) -> Result<Project> {
    let mut disk = Disk::open(root)?;
    disk.supply(SETTINGS_FILE, draft.to_string());
    Project::on(disk, &Settings::default())
}

fn not_asked(error: &Error) -> Vec<Message> {
    const CAUSES_SHOWN: usize = 3;
    let causes = error.messages().iter().take(CAUSES_SHOWN).map(Message::as_warning);
    let warning =
        Message::new(Severity::Warning, "the master cannot be asked, so the settings are guesses")
            .help("if it needs macros from the driver's command line, pass them with `-D`");
    causes.chain([warning]).collect()
}
