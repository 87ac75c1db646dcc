//! The file efuns, confined to one folder.

mod efuns;
mod listing;
mod root;

use std::io;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

pub use efuns::Files;
use lpc_runtime::{DefaultHost, Host, Result, Str, Value, driver};
pub use root::Root;

use crate::arguments::Arguments;

/// Whether an efun reads a file or changes it.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
}

/// Who decides what scripts may do within the root.
pub trait Policy {
    /// The path to use for `operation`, such as `read_file`, or nothing if that is refused.
    fn check(&self, path: &Str, access: Access, operation: &str) -> Result<Option<Str>>;

    /// The encoding of a file, where the script names none.
    fn encoding(&self, path: &str) -> Result<Str>;
}

/// Lets the scripts of this process use the file efuns, `save_object` and `restore_object` on all
/// that is below `root`. No path and no link leads outside it. Files are UTF-8 by default.
///
/// Call it before any script runs. A world that is given a host of its own is not affected.
///
/// # Errors
///
/// If `root` cannot be opened, or if worlds have been given another default host already.
pub fn allow_files(root: impl AsRef<Path>) -> io::Result<()> {
    let root = Arc::new(Root::open(root.as_ref())?);
    if driver::set_default_host(move || Rc::new(FileHost(root.clone()))) {
        Ok(())
    } else {
        Err(io::Error::other("the default host has been set already"))
    }
}

struct FileHost(Arc<Root>);

impl FileHost {
    fn files(&self) -> Files<'_> {
        Files { root: &self.0, policy: self }
    }
}

impl Policy for FileHost {
    fn check(&self, path: &Str, _: Access, _: &str) -> Result<Option<Str>> {
        Ok(Some(path.clone()))
    }

    fn encoding(&self, _: &str) -> Result<Str> {
        Ok("UTF-8".into())
    }
}

impl Host for FileHost {
    fn save(&self, name: &str, text: &str) -> Result<()> {
        self.files().save(name, text)
    }

    fn restore(&self, name: &str) -> Result<Option<String>> {
        self.files().restore(name)
    }

    fn efun(&self, efun: &str, values: &[Value]) -> Result<Value> {
        let answer = self.files().call(Arguments { efun, values });
        answer.unwrap_or_else(|| DefaultHost.efun(efun, values))
    }
}

#[cfg(test)]
mod tests;
