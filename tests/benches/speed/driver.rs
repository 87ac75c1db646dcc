//! Runs a script on the LDMud binary that `LDMUD` names.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::Result;
use crate::measure::Job;

const MASTER: &str = include_str!("master.c");

/// No limits, no helper process, no name lookup and no UDP port.
const OPTIONS: &str = "--master master --no-preload --no-erq -u-1 --hostname localhost \
    --hostaddr 127.0.0.1 --eval-cost 0 --max-array 0 --max-mapping 0 --max-mapping-keys 0 \
    --max-file 0 --hard-malloc-limit unlimited --no-compat --no-strict-euids --no-wizlist-file \
    --access-file none --access-log none --debug-file debug.log";

pub fn find() -> Option<PathBuf> {
    env::var_os("LDMUD").filter(|path| !path.is_empty()).map(PathBuf::from)
}

/// The script's folder becomes the mudlib, and is written to.
pub fn job(driver: &Path, script: &Path, expected: &str) -> Result<Job> {
    let (root, name) = script.parent().zip(script.file_name()).ok_or("a script needs a folder")?;
    fs::write(root.join("master.c"), MASTER)?;
    let mut command = Command::new(driver);
    command.env("LC_ALL", "C.UTF-8").args(OPTIONS.split_whitespace());
    command.arg("--mudlib").arg(root).arg("--funcall").arg(name);
    Ok(Job { answer_file: Some(root.join("answer")), ..Job::new(command, expected) })
}
