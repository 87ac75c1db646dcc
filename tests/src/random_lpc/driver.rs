//! Runs programs on the real driver, many at each start.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use super::judge::Answer;
use crate::Failure;

/// These keep the driver off the network. In place of a port it gets its standard output, a pipe,
/// so it ends where it would listen. The master has done its work by then.
const OPTIONS: &str = "--inherit 1 --hostname localhost --hostaddr 127.0.0.1 -u-1 -N -e -E 0 --no-compat \
    --no-strict-euids --cleanup-time -1 --reset-time -1 -s-1 -sv-1 --max-array 0 --max-mapping 0 \
    --max-mapping-keys 0 --max-bytes 0 --max-file 0 --no-wizlist-file --access-file none \
    --access-log none --debug-file debug.log -M master";

/// The driver's headers that the master includes.
const HEADERS: [&str; 2] = ["configuration.h", "driver_hook.h"];

pub struct Driver {
    executable: PathBuf,
    headers: PathBuf,
}

impl Driver {
    /// The driver that `LDMUD` names, if it is set, with its headers in `LDMUD_SYS`.
    pub fn from_environment() -> Result<Option<Self>, Failure> {
        let Some(executable) = env::var_os("LDMUD") else { return Ok(None) };
        let headers = env::var_os("LDMUD_SYS")
            .ok_or("LDMUD is set, so LDMUD_SYS must name the driver's mudlib/sys folder")?;
        Ok(Some(Self { executable: executable.into(), headers: headers.into() }))
    }

    /// Runs the `count` programs in the subfolders `0`, `1` and so on of `folder`.
    pub fn run(&self, folder: &Path, count: usize) -> Result<Vec<Answer>, Failure> {
        self.furnish(folder)?;
        let read = |number: usize, ending: &str| {
            let bytes = fs::read(folder.join(format!("{number}.{ending}"))).ok()?;
            Some(String::from_utf8_lossy(&bytes).into_owned())
        };
        let mut answers = Vec::new();
        while answers.len() < count {
            let mut driver = Command::new(&self.executable);
            driver.args(OPTIONS.split_whitespace()).arg("-m").arg(folder);
            driver.args(["-f", &answers.len().to_string()]).env("LC_ALL", "C.UTF-8");
            let output = driver.stdin(Stdio::null()).output().map_err(|cause| {
                format!("cannot start the driver {}: {cause}", self.executable.display())
            })?;
            while let Some(printed) = read(answers.len(), "out") {
                answers.push(Answer::Ran { printed, error: read(answers.len(), "error") });
            }
            if answers.len() < count {
                let log = String::from_utf8_lossy(&output.stderr);
                answers.push(Answer::Broke(format!("the driver ended: {}\n{log}", output.status)));
            }
        }
        Ok(answers)
    }

    fn furnish(&self, folder: &Path) -> Result<(), Failure> {
        fs::write(folder.join("master.c"), include_str!("master.c"))?;
        fs::create_dir_all(folder.join("sys"))?;
        for name in HEADERS {
            let header = self.headers.join(name);
            fs::copy(&header, folder.join("sys").join(name))
                .map_err(|cause| format!("cannot copy {}: {cause}", header.display()))?;
        }
        Ok(())
    }
}
