//! Builds a master, and asks it what a driver's compiler would.

use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

use quote::quote;

use crate::error::Doing;
use crate::input::{Project, stem};
use crate::native::Builder;
use crate::report::Progress;
use crate::{Error, Result, translate};

const INTERVIEWER: &str = include_str!("../../programs/interviewer.rs");

/// The empty program that the master gets for whatever it loads.
const STAND_IN: &str = "<stand-in>.c";

/// What `programs/interviewer.rs` can ask.
#[derive(Clone, Copy, Debug)]
pub enum Topic {
    SimulEfuns,
    Constructor,
    Regexp,
    /// The include folders, if the hook is a list of them.
    IncludeList,
    /// The file that the hook finds, if it is a closure.
    IncludeSearch,
    IncludeQuoted,
    IncludeAngled,
    Inherit,
    AutoInclude,
    Encoding,
}

pub struct Question<'a> {
    pub topic: Topic,
    /// The file that is being compiled.
    pub file: &'a str,
    /// What an `inherit` or an `#include` in it says.
    pub name: &'a str,
}

pub struct Interview {
    executable: PathBuf,
    root: PathBuf,
}

pub struct Answers {
    /// One for each question, which is empty if the master has no opinion.
    pub texts: Vec<String>,
    /// The error that stopped the master while it set its hooks.
    pub mishap: Option<String>,
}

impl Interview {
    pub fn prepare(mut project: Project, master: &str, progress: &dyn Progress) -> Result<Self> {
        project.disk.supply(STAND_IN, String::new());
        let translated = translate::nested(&project, &[master.to_owned(), STAND_IN.to_owned()])?;
        let errors = translated.messages.into_iter().filter(|message| message.is_error());
        let mudlib = translated.rust.ok_or_else(|| Error::of_all(errors.collect()))?;
        let (master, stand_in) = (stem(master), stem(STAND_IN));
        let constants = quote!(const MASTER: &str = #master; const STAND_IN: &str = #stand_in;);
        let rust = format!("{INTERVIEWER}\n{constants}\nmod mudlib {{\n{mudlib}\n}}");
        let executable = Builder::quick(&project, progress)?.tool(&rust)?;
        Ok(Self { executable, root: project.disk.real_root().to_owned() })
    }

    /// Each call boots the master anew.
    pub fn ask<'a>(&self, questions: impl IntoIterator<Item = Question<'a>>) -> Result<Answers> {
        let (mut text, mut count) = (String::new(), 0);
        for Question { topic, file, name } in questions {
            text += &format!("{topic:?}\0/{file}\0{}\0", name.replace('\0', ""));
            count += 1;
        }
        let run = || {
            let mut input = tempfile::tempfile()?;
            input.write_all(text.as_bytes()).and_then(|()| input.rewind())?;
            Command::new(&self.executable).current_dir(&self.root).stdin(input).output()
        };
        let output = run().doing("start", &self.executable)?;
        let said = String::from_utf8_lossy(&output.stderr).trim_end().to_owned();
        let texts = String::from_utf8_lossy(&output.stdout);
        let texts = Vec::from_iter(texts.split_terminator('\0').map(str::to_owned));
        if !output.status.success() || texts.len() != count {
            return Err(Error::new(format!("the master failed: {said}")));
        }
        Ok(Answers { texts, mishap: Some(said).filter(|said| !said.is_empty()) })
    }
}
