//! What each subcommand does.

mod init;
mod running;
mod translating;

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::CommandFactory;
use lpc2rs::Result;
use lpc2rs::input::{Dialect, Listing, Project, Settings};
use lpc2rs::native::FileAccess;
use lpc2rs::output::Foreign;
use lpc2rs::report::{Message, Severity};

use crate::arguments::{Arguments, Command};
use crate::console::Console;

pub fn execute(command: Command, console: &Console) -> Result<ExitCode> {
    let foreign = |force| if force { Foreign::Overwrite } else { Foreign::Keep };
    let access = |is_allowed| if is_allowed { FileAccess::Root } else { FileAccess::None };
    let dialect = |is_arr| if is_arr { Dialect::Arr } else { Dialect::Lpc };
    let task = |input, options| Task { input, settings: Settings::from(options), console };
    match command {
        Command::Run { file, arguments, arr, allow_files, options } if file == Path::new("-") => {
            task(file, options).run_input(dialect(arr), &arguments, access(allow_files))
        }
        Command::Run { arr: true, .. } => {
            Err(error("`--arr` goes with `-`").help("a file's ending tells its dialect").into())
        }
        Command::Run { file, arguments, allow_files, options, .. } => {
            task(file, options).run_file(&arguments, access(allow_files))
        }
        Command::Eval { text, arr, allow_files, options } => {
            task(PathBuf::new(), options).eval(&text, dialect(arr), access(allow_files))
        }
        Command::Init { folder, master, defines } => {
            init::init(&folder, master.as_deref(), defines, console)
        }
        Command::Serve { folder, port, listen, options } => {
            task(folder, options).serve(port, listen)
        }
        Command::Build { input, output, force, options, .. } if input.is_dir() => {
            task(input, options).build_game(output, foreign(force))
        }
        Command::Build { input, output, allow_files, force, options } => {
            task(input, options).build_script(output, access(allow_files), foreign(force))
        }
        Command::Transpile { input, output, force, name, runtime, no_wrappers, options } => {
            let task =
                Task { input, settings: Settings { no_wrappers, ..options.into() }, console };
            if !task.input.is_dir() {
                return task.transpile_file(output.as_deref(), foreign(force));
            }
            let help = "name a folder for it with `-o OUT`";
            let output = output.ok_or_else(|| error("a folder becomes a crate").help(help))?;
            task.transpile_folder(&output, name, &runtime, foreign(force))
        }
        Command::Check { input, options } if input.is_dir() => task(input, options).check_folder(),
        Command::Check { input, options } => task(input, options).check_file(),
        Command::Explain { file, options } => task(file, options).explain(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lpc2rs", &mut script);
            print(&script).map(|()| ExitCode::SUCCESS)
        }
    }
}

struct Task<'a> {
    input: PathBuf,
    settings: Settings,
    console: &'a Console,
}

impl Task<'_> {
    fn open_file(&self) -> Result<(Project, String)> {
        let (project, script) = Project::for_file(&self.input, &self.settings)?;
        self.console.messages(&project.warnings);
        Ok((project, script))
    }

    fn open_folder(&self) -> Result<(Project, Listing)> {
        let (project, listing) = Project::for_folder(&self.input, &self.settings)?;
        self.console.messages(&project.warnings);
        self.console.messages(&listing.messages);
        Ok((project, listing))
    }

    /// Not even `--force` turns a script into its own output.
    fn protect_input(&self, output: &Path) -> Result<()> {
        match (self.input.canonicalize(), output.canonicalize()) {
            (Ok(input), Ok(real)) if input == real => {
                Err(error(format!("the output, `{}`, is the script itself", output.display()))
                    .into())
            }
            _ => Ok(()),
        }
    }
}

fn error(text: impl Into<String>) -> Message {
    Message::new(Severity::Error, text)
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(bytes: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(error(format!("cannot write to standard output: {cause}")).into())
        }
        _ => Ok(()),
    }
}
