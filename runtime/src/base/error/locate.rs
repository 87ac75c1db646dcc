//! How generated code tells an error where it is. Each mark adds one frame to the call stack.

use super::{Error, Result};

/// A file of a script, with its functions by their first lines.
pub struct SourceFile {
    pub name: &'static str,
    /// In the order of the lines. An empty name starts code that is in no function.
    pub functions: &'static [(u32, &'static str)],
}

impl SourceFile {
    fn function_at(&self, line: u32) -> Option<&'static str> {
        let started = self.functions.partition_point(|(first, _)| *first <= line);
        self.functions[..started].last().map(|(_, name)| *name).filter(|name| !name.is_empty())
    }
}

impl Error {
    #[cold]
    #[inline(never)]
    fn passing(mut self, file: &SourceFile, line: u32) -> Self {
        self.0.call_stack.push(file.function_at(line), file.name, line);
        self
    }

    #[cold]
    #[inline(never)]
    fn passing_one_of(self, files: &[SourceFile], name: &'static str, line: u32) -> Self {
        let unlisted = SourceFile { name, functions: &[] };
        self.passing(files.iter().find(|file| file.name == name).unwrap_or(&unlisted), line)
    }
}

/// An outcome whose error can be given a place in the script.
pub trait Locate: Sized {
    type Output;

    /// The outcome, with no place added.
    fn into_result(self) -> Result<Self::Output>;

    /// Adds a frame at this line of `file`.
    #[inline(always)]
    fn in_source(self, file: &'static SourceFile, line: u32) -> Result<Self::Output> {
        match self.into_result() {
            Ok(value) => Ok(value),
            Err(error) => Err(error.passing(file, line)),
        }
    }

    /// Adds a frame at this line of the file called `name`, which may be among `files`.
    #[inline(always)]
    fn in_one_of(
        self,
        files: &'static [SourceFile],
        name: &'static str,
        line: u32,
    ) -> Result<Self::Output> {
        match self.into_result() {
            Ok(value) => Ok(value),
            Err(error) => Err(error.passing_one_of(files, name, line)),
        }
    }

    /// Adds a frame that is in no known function.
    #[inline(always)]
    fn within(self, file: &'static str, line: u32) -> Result<Self::Output> {
        self.in_one_of(&[], file, line)
    }
}

impl<T> Locate for Result<T> {
    type Output = T;

    #[inline(always)]
    fn into_result(self) -> Self {
        self
    }
}

/// Names the script that a module came from, for `result.at(line)`, and then its headers, for
/// `result.at_in("show.h", line)`. Each may have its functions with their first lines:
///
/// `source_file!("room/shop.c", [(3, "create"), (10, "buy")], "show.h", [(1, "show")]);`
#[doc(hidden)]
#[macro_export]
macro_rules! source_file {
    ($file:expr) => {
        $crate::source_file!($file, []);
    };
    ($($file:expr, $functions:expr),+ $(,)?) => {
        #[allow(dead_code)]
        trait At: $crate::support::Locate {
            const FILES: &'static [$crate::support::SourceFile] =
                &[$($crate::support::SourceFile { name: $file, functions: &$functions }),+];

            #[inline(always)]
            fn at(self, line: u32) -> $crate::Result<Self::Output> {
                $crate::support::Locate::in_source(self, &<$crate::Result<()>>::FILES[0], line)
            }

            #[inline(always)]
            fn at_in(self, file: &'static str, line: u32) -> $crate::Result<Self::Output> {
                $crate::support::Locate::in_one_of(self, <$crate::Result<()>>::FILES, file, line)
            }
        }

        impl<T: $crate::support::Locate> At for T {}
    };
}
