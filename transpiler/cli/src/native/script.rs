//! The executable for a script.

use std::path::Path;

use quote::quote;

use super::builder::Root;
use super::runtime::Driver;
use super::stamp::Made;
use super::{Builder, Built};
use crate::translate::{self, Purpose};
use crate::{Error, Result};

/// What a script's file efuns reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileAccess {
    None,
    Root,
}

impl Builder<'_> {
    /// Transpiles and compiles a script, unless nothing has changed since the last time.
    pub fn script(&self, script: &str, access: FileAccess) -> Result<Built> {
        self.unless_fresh((script, access), |messages| {
            let translated =
                translate::file_with_progress(self.project, script, Purpose::Run, self.progress)?;
            messages.extend(translated.messages);
            let Some(rust) = translated.rust else { return Ok(None) };
            let (rust, driver) = match access {
                FileAccess::None => (rust, Driver::Absent),
                FileAccess::Root => {
                    (with_files(&rust, self.project.disk.real_root())?, Driver::Files)
                }
            };
            let runtime = self.runtime(&translated.features, driver)?;
            let root =
                Root { rust: &rust, name: script, library: None, opt_level: translated.opt_level };
            let executable = self.link(&runtime, &root)?;
            Ok(Some(Made { executable, parts: vec![runtime.key], programs: translated.programs }))
        })
    }
}

/// Puts a `main` that opens the root before the script's own.
fn with_files(rust: &str, root: &Path) -> Result<String> {
    let root = root.to_str().ok_or_else(|| {
        Error::new(format!(
            "`--allow-files` needs a root whose path is Unicode: `{}`",
            root.display()
        ))
    })?;
    let main = quote! {
        fn main() -> ::std::process::ExitCode {
            if let Err(error) = ::lpc_driver::allow_files(#root) {
                eprintln!("error: cannot open the folder `{}`: {error}", #root);
                return 2.into();
            }
            script::LPC2RS_MAIN()
        }
    };
    let entry = "pub const LPC2RS_MAIN: fn() -> ::std::process::ExitCode = main;";
    Ok(format!("mod script {{ {rust}\n{entry} }}\n{main}"))
}
