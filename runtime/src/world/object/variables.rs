//! Giving an object's variables their first values, and reaching them.

use std::rc::Rc;

use super::{Frame, Object, Origin};
use crate::{Error, Result};

impl Object {
    /// The struct of one part.
    pub(crate) fn part<T: 'static>(&self, part: usize) -> Result<&Rc<T>> {
        self.0.parts[part].variables().downcast_ref().ok_or_else(|| self.wrong_part())
    }

    #[cold]
    fn wrong_part(&self) -> Error {
        Error::new(format!("The description of {} names the wrong struct.", self.program_name()))
    }

    /// Gives the variables their initial values, parents first.
    pub(crate) fn initialise(&self) -> Result<()> {
        let _frame = Frame::enter(self, None)?;
        let mut parts = self.0.layout.initialisation.iter();
        parts.try_for_each(|&part| self.initialise_part(part)).map_err(|it| self.left_by(it, None))
    }

    fn initialise_part(&self, part: usize) -> Result<()> {
        let shares = self.0.layout.parts[part].program.header().shares_variables;
        if !shares || matches!(self.0.birth.origin, Origin::Blueprint) {
            return self.0.parts[part].initialise();
        }
        let pairs = self.variables().zip(self.blueprint().variables());
        let mut own = pairs.filter(|(variable, _)| variable.member.part == part);
        own.try_for_each(|(variable, original)| variable.field().store(original.get()))
    }
}
