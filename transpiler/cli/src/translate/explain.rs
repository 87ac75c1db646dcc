//! What stays dynamic in a script, and why.

use lpc_transpiler::Shape;

use super::layout::Layout;
use super::programs::Programs;
use super::session::Session;
use super::threads;
use crate::Result;
use crate::input::{Dialect, Project};
use crate::report::{Message, Silent};

/// A script with a `main` is judged as `run` builds it, and any other as part of a folder or a game.
/// Its errors come instead, if it has any. Arr has nothing dynamic.
pub fn explain(project: &Project, script: &str) -> Result<Vec<Message>> {
    let scripts = [script.to_owned()];
    let mut errors = super::check(project, &scripts, &Silent)?.messages;
    errors.retain(Message::is_error);
    if !errors.is_empty() || Dialect::of(script) == Some(Dialect::Arr) {
        return Ok(errors);
    }
    threads::on_large_stack(|| {
        let session = Session::new(project);
        let mut programs = Programs::check(&session, &scripts, &Silent);
        let is_run = programs.has_function(script, "main") && !project.is_game();
        if is_run {
            programs = Programs::check_with_loads(&session, script, &Silent)?;
        }
        let layout = Layout::new(programs.scripts());
        let lowering = programs.lowering(&session, &layout);
        let notes = match (is_run, programs.scripts()) {
            (true, [_]) => lowering.explain(script, Shape::Executable),
            (true, _) => lowering.closed_world().explain(script, Shape::Module),
            (false, _) => lowering.explain(script, Shape::Module),
        };
        Ok(notes.iter().map(|note| session.message(note)).collect())
    })
}
