//! Tables of functions by name.

use hashbrown::HashTable;

use super::{FunctionHeader, Name, Program, Visibility};

/// A function of one part.
#[derive(Clone, Copy)]
pub(crate) struct Method {
    pub part: usize,
    /// The program of that part.
    pub program: &'static Program,
    /// Its position among the functions of that part's program.
    pub index: usize,
    pub header: &'static FunctionHeader,
    /// After the modifiers of the inherits on the way.
    pub visibility: Visibility,
}

/// At most one method for each name.
#[derive(Default)]
pub(super) struct Methods(HashTable<Method>);

impl Methods {
    #[inline]
    pub fn get(&self, name: Name) -> Option<&Method> {
        self.0.find(name.hash(), |method| method.header.name == name)
    }

    /// Adds `method`, in the place of any namesake.
    pub fn insert(&mut self, method: Method) {
        let name = method.header.name;
        let is_namesake = |other: &Method| other.header.name == name;
        self.0.entry(name.hash(), is_namesake, |other| other.header.name.hash()).insert(method);
    }

    pub fn iter(&self) -> impl Iterator<Item = &Method> {
        self.0.iter()
    }
}
