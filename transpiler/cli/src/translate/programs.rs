//! LPC programs: checking them together, and lowering each.

use std::collections::BTreeMap;

use lpc_transpiler::Shape;

use super::layout::Layout;
use super::session::Session;
use crate::report::Progress;

pub struct Programs {
    scripts: Vec<String>,
}
pub struct Lowering;

impl Programs {
    pub fn check(session: &Session, scripts: &[String], _: &dyn Progress) -> Self {
        for script in scripts {
            session.refuse(script, "transpile", "this version reads only Arr");
        }
        Self { scripts: Vec::new() }
    }
    pub fn scripts(&self) -> impl Iterator<Item = &String> {
        self.scripts.iter()
    }
    pub fn parents(&self, _: &str) -> impl Iterator<Item = &String> {
        self.scripts.iter()
    }
    pub fn host_efuns(&self) -> BTreeMap<String, usize> {
        BTreeMap::new()
    }
    pub fn lowering(&self, _: &Session, _: &Layout) -> Lowering {
        Lowering
    }
}
impl Lowering {
    pub fn translate(&self, _: &str, _: Shape) -> Option<syn::File> {
        None
    }
    pub fn static_path(&self, _: &str) -> Option<Vec<String>> {
        None
    }
}
