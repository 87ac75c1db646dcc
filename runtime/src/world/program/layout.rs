//! Inheritance, resolved once per program: an object's parts, and what each name means.

use super::methods::{Method, Methods};
use super::{Inherit, Name, Program, VariableHeader, Visibility};
use crate::base::limits::MAX_PARTS;

/// What all objects of one program have in common.
#[derive(Default)]
pub(crate) struct Layout {
    /// One for each copy of a program, parents first: the object's own is last.
    pub parts: Vec<PartLayout>,
    /// The parts in the order of their initialisers. As in the driver, that of a virtual part runs
    /// once for each inherit that leads to it.
    pub initialisation: Vec<usize>,
    /// The functions as the program itself sees them.
    functions: Methods,
    /// Every variable of every part, hidden ones too, in the order in which they are saved.
    pub variables: Vec<Member>,
}

pub(crate) struct PartLayout {
    pub program: &'static Program,
    /// The parts for the program's inherits.
    pub parents: Vec<usize>,
    /// Whether all virtual inherits of the program share this part.
    pub is_virtual: bool,
    /// The functions that the program itself declares.
    pub declared: Vec<Method>,
    /// The functions that became private on the way to the object's program, which can therefore
    /// no longer override them.
    sealed: Methods,
}

/// A variable of one part, after the modifiers of the inherits on the way.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub part: usize,
    pub index: usize,
    pub header: &'static VariableHeader,
    pub visibility: Visibility,
    pub is_saved: bool,
    /// Whether it is private to an inherited program.
    pub is_hidden: bool,
    pub is_virtual: bool,
}

impl Layout {
    /// Gives nothing if the program would inherit [`MAX_PARTS`] programs or more.
    pub(super) fn of(program: &'static Program) -> Option<Self> {
        let mut layout = Self::default();
        let mut parents = Vec::new();
        for inherit in program.header().inherits {
            parents.push(layout.inherit(inherit)?);
            if layout.initialisation.len() >= MAX_PARTS {
                return None;
            }
        }
        layout.variables.sort_by_key(|member| !member.is_virtual);
        layout.add_own_part(program, parents);
        Some(layout)
    }

    /// The part of the object's own program.
    pub fn own_part(&self) -> usize {
        self.parts.len() - 1
    }

    /// The function that a caller from outside reaches by this name, if it may.
    #[inline]
    pub fn method(&self, name: Name) -> Option<&Method> {
        self.functions.get(name)
    }

    /// All the functions that [`method`](Self::method) finds.
    pub fn methods(&self) -> impl Iterator<Item = &Method> {
        self.functions.iter()
    }

    /// The function that a call by plain name reaches from the code of `part`.
    #[inline]
    pub fn method_from(&self, part: usize, name: Name) -> Option<&Method> {
        self.parts[part].sealed.get(name).or_else(|| self.method(name))
    }

    /// Adds the parts and members of an inherited program, and gives its own part.
    fn inherit(&mut self, inherit: &Inherit) -> Option<usize> {
        let parent = inherit.program.resolved()?;
        let first_new_part = self.parts.len();
        let mut places = vec![None; parent.parts.len()];
        let own_part = self.adopt(parent, parent.own_part(), inherit.is_virtual, &mut places);
        let places: Vec<usize> = places.into_iter().collect::<Option<_>>()?;

        self.initialisation.extend(parent.initialisation.iter().map(|&part| places[part]));
        for (source, &place) in parent.parts.iter().zip(&places) {
            if place >= first_new_part {
                self.seal(place, source, parent, &places)?;
            }
        }
        for method in parent.functions.iter() {
            if method.visibility != Visibility::Private {
                let visibility = method.visibility.inherited_as(inherit.functions);
                self.offer(Method { part: places[method.part], visibility, ..*method });
            }
        }
        let members =
            parent.variables.iter().filter(|member| places[member.part] >= first_new_part);
        self.variables.extend(members.map(|member| Member {
            part: places[member.part],
            visibility: member.visibility.inherited_as(inherit.variables),
            is_saved: member.is_saved && !inherit.is_nosave,
            is_hidden: member.visibility == Visibility::Private,
            is_virtual: member.is_virtual || inherit.is_virtual,
            ..*member
        }));
        Some(own_part)
    }

    /// Finds or makes the place for a part of `parent`, and records it and those of its own
    /// parents in `places`.
    fn adopt(
        &mut self,
        parent: &Layout,
        part: usize,
        is_virtual: bool,
        places: &mut [Option<usize>],
    ) -> usize {
        if let Some(place) = places[part] {
            return place;
        }
        let source = &parent.parts[part];
        let is_twin = |other: &PartLayout| other.is_virtual && other.program == source.program;
        if is_virtual && let Some(place) = self.parts.iter().position(is_twin) {
            self.share(parent, part, place, places);
            return place;
        }
        let adopt = |&part: &usize| self.adopt(parent, part, parent.parts[part].is_virtual, places);
        let parents = source.parents.iter().map(adopt).collect();
        *places[part].insert(self.add_part(source.program, parents, is_virtual))
    }

    fn add_part(
        &mut self,
        program: &'static Program,
        parents: Vec<usize>,
        is_virtual: bool,
    ) -> usize {
        let part = self.parts.len();
        let (declared, sealed) = (methods(program, part).collect(), Methods::default());
        self.parts.push(PartLayout { program, parents, is_virtual, declared, sealed });
        part
    }

    fn share(&self, parent: &Layout, part: usize, place: usize, places: &mut [Option<usize>]) {
        if places[part].replace(place).is_none() {
            let pairs = parent.parts[part].parents.iter().zip(&self.parts[place].parents);
            pairs.for_each(|(&part, &place)| self.share(parent, part, place, places));
        }
    }

    /// Fixes, for one new part, the meaning of each name that `parent` keeps from its heirs.
    fn seal(
        &mut self,
        place: usize,
        source: &PartLayout,
        parent: &Layout,
        places: &[usize],
    ) -> Option<()> {
        let known = source.program.resolved()?.functions.iter();
        let private = known
            .filter_map(|method| parent.method(method.header.name))
            .filter(|method| method.visibility == Visibility::Private);
        // What was sealed earlier comes last, and so stays as it was.
        for method in private.chain(source.sealed.iter()) {
            self.parts[place].sealed.insert(Method { part: places[method.part], ..*method });
        }
        Some(())
    }

    /// Among inherits the first definition wins, unless a later one is `nomask`.
    fn offer(&mut self, method: Method) {
        let rank = |method: &Method| (method.header.is_defined, method.header.is_nomask);
        if self.method(method.header.name).is_none_or(|known| rank(&method) > rank(known)) {
            self.functions.insert(method);
        }
    }

    fn add_own_part(&mut self, program: &'static Program, parents: Vec<usize>) {
        let part = self.add_part(program, parents, false);
        self.initialisation.push(part);
        for method in methods(program, part) {
            if method.header.is_defined {
                self.functions.insert(method);
            } else {
                self.offer(method);
            }
        }
        let headers = (0..).map_while(|index| program.description.variable(index));
        self.variables.extend(headers.enumerate().map(|(index, header)| Member {
            part,
            index,
            header,
            visibility: header.visibility,
            is_saved: header.is_saved,
            is_hidden: false,
            is_virtual: false,
        }));
    }
}

fn methods(program: &'static Program, part: usize) -> impl Iterator<Item = Method> {
    (0..).map_while(move |index| {
        let header = program.description.function(index)?;
        Some(Method { part, program, index, header, visibility: header.visibility })
    })
}
