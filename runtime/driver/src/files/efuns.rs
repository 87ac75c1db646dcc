//! Reading, writing and moving files.

use std::io::{self, ErrorKind};

use lpc_runtime::{Bytes, Error, Result, Str, Value};

use super::{Access, Policy, Root, listing};
use crate::arguments::Arguments;
use crate::encoding::{decode, encode};

/// What `file_size` gives for what does not exist.
const NO_FILE: i64 = -1;

pub struct Files<'a> {
    pub root: &'a Root,
    pub policy: &'a dyn Policy,
}

impl Files<'_> {
    /// Gives nothing if this is no file efun.
    pub fn call(&self, args: Arguments) -> Option<Result<Value>> {
        Some(match args.efun {
            "copy_file" => self.copy_file(args),
            "file_size" => self.file_size(args),
            "get_dir" => self.get_dir(args),
            "mkdir" => self.change(args, "mkdir", |folder, path| folder.create_dir(path)),
            "read_bytes" => self.read_bytes(args),
            "read_file" => self.read_file(args),
            "rename" => self.rename(args),
            "rm" => self.change(args, "remove_file", |folder, path| folder.remove_file(path)),
            "rmdir" => self.change(args, "rmdir", |folder, path| folder.remove_dir(path)),
            "write_bytes" => self.write_bytes(args),
            "write_file" => self.write_file(args),
            _ => return None,
        })
    }

    pub fn save(&self, name: &str, text: &str) -> Result<()> {
        let path = self.save_file(name, Access::Write, "save_object")?;
        let written = self.root.replace(&path, text.as_bytes());
        written.map_err(|error| Error::new(format!("Could not save {path}: {error}.")))
    }

    pub fn restore(&self, name: &str) -> Result<Option<String>> {
        let path = self.save_file(name, Access::Read, "restore_object")?;
        match self.root.read(&path, 0, u64::MAX) {
            Ok(bytes) => Ok(Some(decode(&bytes, "UTF-8")?.into())),
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(None)
            }
            // Taking this for a new player would overwrite the file at the next save.
            Err(error) => Err(Error::new(format!("Could not restore {path}: {error}."))),
        }
    }

    fn save_file(&self, name: &str, access: Access, efun: &str) -> Result<String> {
        let path = self.path(&name.into(), access, efun)?;
        let path = path.ok_or_else(|| Error::new(format!("Illegal use of {efun}('{name}')")))?;
        Ok(format!("{}.o", path.strip_suffix(".c").unwrap_or(&path)))
    }

    /// The path within the root, if the policy allows the operation.
    pub fn path(&self, path: &Str, access: Access, operation: &str) -> Result<Option<String>> {
        let Some(path) = self.policy.check(path, access, operation)? else { return Ok(None) };
        let path = path.trim_start_matches('/');
        if path.split('/').any(|step| step == "..") || path.contains('\0') {
            return Err(Error::new(format!("Illegal path '{path}' for {operation}().")));
        }
        Ok(Some(if path.is_empty() { "." } else { path }.to_owned()))
    }

    fn first_path(&self, args: Arguments, access: Access) -> Result<Option<String>> {
        self.path(args.string(0)?, access, args.efun)
    }

    fn encoding(&self, args: Arguments, path: &str) -> Result<Str> {
        args.optional(3, Arguments::string)?
            .map_or_else(|| self.policy.encoding(path), |it| Ok(it.clone()))
    }

    fn file_size(&self, args: Arguments) -> Result<Value> {
        let found =
            self.first_path(args, Access::Read)?.and_then(|it| self.root.metadata(&it).ok());
        Ok(found.as_ref().map_or(NO_FILE, listing::size).into())
    }

    fn get_dir(&self, args: Arguments) -> Result<Value> {
        let mask = if args.has(1) { args.int(1)? } else { listing::NAMES };
        let path = self.first_path(args, Access::Read)?;
        Ok(path.and_then(|path| listing::get_dir(self.root, &path, mask)).into())
    }

    fn read_file(&self, args: Arguments) -> Result<Value> {
        let (start, count) = (args.int(1)?, args.int(2)?);
        let Some(path) = self.first_path(args, Access::Read)? else { return Ok(Value::ZERO) };
        let Ok(bytes) = self.root.read(&path, 0, u64::MAX) else { return Ok(Value::ZERO) };
        let text = decode(&bytes, &self.encoding(args, &path)?)?;
        let lines = text.split_inclusive('\n');
        let skipped = match start {
            ..0 => lines.clone().count().saturating_sub(start.unsigned_abs() as usize),
            _ => (start as usize).saturating_sub(1),
        };
        let count = if count > 0 { count as usize } else { usize::MAX };
        let wanted: String = lines.skip(skipped).take(count).collect();
        Ok((!wanted.is_empty()).then_some(wanted).into())
    }

    fn read_bytes(&self, args: Arguments) -> Result<Value> {
        let (start, count) = (args.int(1)?, if args.has(2) { args.int(2)? } else { i64::MAX });
        let read = |path: String| {
            let size = self.root.metadata(&path).ok()?.len();
            let start = u64::try_from(start).unwrap_or(size.saturating_add_signed(start));
            let bytes = self.root.read(&path, start, count.try_into().ok()?).ok()?;
            (!bytes.is_empty()).then(|| Bytes::from(bytes))
        };
        Ok(self.first_path(args, Access::Read)?.and_then(read).into())
    }

    fn write_file(&self, args: Arguments) -> Result<Value> {
        let (text, replaces) = (args.string(1)?, args.int(2)? & 1 != 0);
        let Some(path) = self.first_path(args, Access::Write)? else { return Ok(Value::ZERO) };
        let bytes = encode(text, &self.encoding(args, &path)?)?;
        let write = if replaces { Root::replace } else { Root::append };
        match write(self.root, &path, &bytes) {
            Ok(()) => Ok(true.into()),
            Err(error) => Err(Error::new(format!("Could not open {path} for append: {error}."))),
        }
    }

    fn write_bytes(&self, args: Arguments) -> Result<Value> {
        let start = args.int(1)?;
        let bytes = args[2].as_bytes().ok_or_else(|| args.bad_type(2, "bytes"))?;
        let write = |path: String| {
            let size = self.root.metadata(&path).ok()?.len();
            let start = u64::try_from(start).ok().or(size.checked_add_signed(start));
            self.root.write_at(&path, start.filter(|&start| start <= size)?, bytes).ok()
        };
        Ok(self.first_path(args, Access::Write)?.and_then(write).is_some().into())
    }

    /// These efuns give 1 for success.
    fn change(
        &self,
        args: Arguments,
        operation: &str,
        change: fn(&cap_std::fs::Dir, &str) -> io::Result<()>,
    ) -> Result<Value> {
        let path = self.path(args.string(0)?, Access::Write, operation)?;
        Ok(path.is_some_and(|path| change(&self.root.folder, &path).is_ok()).into())
    }

    fn rename(&self, args: Arguments) -> Result<Value> {
        self.transfer(args, (Access::Write, "rename_from"), "rename_to", |from, to| {
            Ok(self.root.folder.rename(from, &self.root.folder, to))
        })
    }

    fn copy_file(&self, args: Arguments) -> Result<Value> {
        self.transfer(args, (Access::Read, "copy_file"), "copy_file", |from, to| {
            let bytes = self.root.read(from, 0, u64::MAX);
            let bytes =
                bytes.map_err(|error| Error::new(format!("Could not copy {from}: {error}.")))?;
            Ok(self.root.replace(to, &bytes))
        })
    }

    /// These efuns give 0 for success. A folder as the target takes the file under its old name.
    fn transfer(
        &self,
        args: Arguments,
        (access, taking): (Access, &str),
        putting: &str,
        transfer: impl FnOnce(&str, &str) -> Result<io::Result<()>>,
    ) -> Result<Value> {
        let Some(from) = self.path(args.string(0)?, access, taking)? else { return Ok(1.into()) };
        let Some(mut to) = self.path(args.string(1)?, Access::Write, putting)? else {
            return Ok(1.into());
        };
        let from = from.trim_end_matches('/');
        if self.root.is_folder(&to) {
            to = format!("{to}/{}", from.rsplit('/').next().unwrap_or(from));
        }
        Ok(transfer(from, &to)?.is_err().into())
    }
}
