//! The server for a game: the mudlib in crates that know only the runtime, and the driver on top.

use quote::{format_ident, quote};

use super::builder::Root;
use super::libraries::{self, Failure, Library};
use super::runtime::Driver;
use super::stamp::Made;
use super::{Builder, Built, Profile, Runtime};
use crate::input::stem;
use crate::output::crates;
use crate::report::{Message, Severity, Silent, Summary, counted};
use crate::translate::{self, Module, all_features, left_out_warning};
use crate::{Error, Result, limits};

/// The same for all games, so that a copy of a mudlib finds the crates of the original.
const MUDLIB: &str = "mudlib";

impl Builder<'_> {
    /// Builds a game, unless nothing has changed since the last time. It is an error if the master,
    /// the simul-efuns or the `script` that is to be run have errors; other programs are left out.
    pub fn game(self, script: Option<&str>) -> Result<Built> {
        let profile = if self.profile == Profile::Release { Profile::Server } else { self.profile };
        Self { profile, ..self }.server(script)
    }

    fn server(&self, script: Option<&str>) -> Result<Built> {
        let project = self.project;
        let game = project.options.game.as_ref().ok_or_else(|| {
            Error::new(format!("`{}` is not set up as a game", project.disk.real_root().display()))
                .help("`lpc2rs init` writes an lpc2rs.toml that names its `master`")
        })?;
        self.unless_fresh((MUDLIB, script), |messages| {
            let mut vital = vec![game.master.clone()];
            vital.extend(
                project.options.simul_efuns.clone().into_iter().chain(script.map(Into::into)),
            );
            let programs = project.programs()?;
            let Some((modules, summary)) = self.translate(&programs, &vital, messages)? else {
                return Ok(None);
            };
            if let Some(script) = script
                && !modules.iter().any(|module| module.script == script && module.has_main)
            {
                let file = project.disk.shown(script);
                let text = format!("cannot run `{file}`: it has no `main` function");
                messages.push(Message::new(Severity::Error, text));
                return Ok(None);
            }

            let has_sqlite = summary.host_efuns.keys().any(|efun| efun.starts_with("sl_"));
            let runtime = self.runtime(&all_features(), Driver::Game { has_sqlite })?;
            let libraries = self.compile(&runtime, modules, &vital, messages)?;

            let (mudlib, master, cost) =
                (format_ident!("{MUDLIB}"), stem(&game.master), game.max_eval_cost);
            // Reached only through the others, the runtime would be sought by a name that it lacks.
            let main = quote! {
                extern crate lpc_runtime;
                fn main() -> std::process::ExitCode {
                    lpc_driver::Game::new(#mudlib::PROGRAMS, #master).max_eval_cost(#cost).main()
                }
            };
            let root = Root {
                rust: &main.to_string(),
                name: "the game",
                library: libraries.last(),
                opt_level: None,
            };
            let executable = self.link(&runtime, &root).map_err(with_sqlite_hint)?;
            let parts = libraries.into_iter().map(|library| library.entry).chain([runtime.key]);
            Ok(Some(Made { executable, parts: parts.collect(), programs: Some(programs) }))
        })
    }

    /// A program whose Rust is refused shows a bug of ours, which need not stop the game.
    fn compile(
        &self,
        runtime: &Runtime,
        mut modules: Vec<Module>,
        vital: &[String],
        messages: &mut Vec<Message>,
    ) -> Result<Vec<Library>> {
        loop {
            let (mut crates, facade) =
                crates::arrange(MUDLIB, &modules, Some(limits::GAME_SHARD_BYTES));
            crates.push(facade);
            let Failure { error, scripts } =
                match libraries::compile(&self.cache, runtime, &crates, self.progress) {
                    Ok(libraries) => return Ok(libraries),
                    Err(failure) => failure,
                };
            let gone = crates::remove(&mut modules, &scripts);
            if gone.is_empty() || vital.iter().any(|script| gone.contains(script)) {
                return Err(error);
            }
            messages.extend(error.messages().iter().map(Message::as_warning));
            let shown =
                Vec::from_iter(scripts.iter().map(|script| self.project.disk.shown(script)));
            let text = format!("so the game lacks `{}`, and any heirs", shown.join("`, `"));
            messages.push(Message::new(Severity::Warning, text));
        }
    }

    fn translate(
        &self,
        programs: &[String],
        vital: &[String],
        messages: &mut Vec<Message>,
    ) -> Result<Option<(Vec<Module>, Summary)>> {
        // A mudlib has errors and warnings in many corners. Those that stop the game are enough.
        let errors = translate::check(self.project, vital, &Silent)?.messages;
        messages.extend(errors.into_iter().filter(Message::is_error));
        if !messages.is_empty() {
            return Ok(None);
        }
        if programs.len() > limits::QUIETLY_SERVED && !self.project.is_sliced() {
            self.progress.announce(&format!(
                "the game has {}, so a first build may take long; `--only PATTERN` takes a part",
                counted(programs.len(), "program")
            ));
        }
        let mut scripts = [programs, vital].concat();
        scripts.sort();
        scripts.dedup();
        let (modules, outcome) = translate::folder(self.project, &scripts, self.progress)?;
        if vital.iter().any(|script| outcome.summary.failed.contains(script)) {
            messages.extend(outcome.messages.into_iter().filter(Message::is_error));
            return Ok(None);
        }
        messages.extend(left_out_warning(self.project, &outcome.summary.failed));
        Ok(Some((modules, outcome.summary)))
    }
}

fn with_sqlite_hint(error: Error) -> Error {
    if !error.to_string().contains("-lsqlite3") {
        return error;
    }
    error.help("the mudlib uses SQLite, so linking needs its library, such as `libsqlite3-dev`")
}
