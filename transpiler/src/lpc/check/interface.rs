//! What a checked program shows to its heirs, and to callers of the simul-efuns.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::types;
use crate::Span;
use crate::lpc::hir::{Member, ProgramId, Type, Visibility};

pub struct Interface {
    pub id: ProgramId,
    pub name: String,
    pub no_inherit: bool,
    pub ancestry: Ancestry,
    pub parents: Vec<Parent>,
    /// Its own definitions, the private ones too.
    pub own: Tables,
    /// Made on demand, since most programs have no heir.
    pub exported: OnceLock<Tables>,
}

/// The size of a program's inherit tree.
#[derive(Default)]
pub struct Ancestry {
    /// The length of the longest line of parents.
    pub depth: usize,
    /// The copies of other programs that it has to itself.
    pub plain_copies: usize,
    /// The programs that are inherited virtually, each with its own `plain_copies`.
    pub shared: BTreeSet<(ProgramId, usize)>,
}

/// One `inherit`, with its modifiers.
pub struct Parent {
    pub interface: Arc<Interface>,
    pub is_virtual: bool,
    pub functions: Visibility,
    pub variables: Visibility,
    pub structs: Visibility,
    pub nosave: bool,
    pub span: Span,
}

#[derive(Default)]
pub struct Tables {
    pub functions: Table<Arc<Signature>>,
    pub globals: Table<Type>,
    pub structs: Table<()>,
}

pub type Table<T> = HashMap<Arc<str>, Symbol<T>>;

/// A function, a global or a struct, as one program sees it.
#[derive(Clone)]
pub struct Symbol<T> {
    pub member: Member,
    pub visibility: Visibility,
    pub nomask: bool,
    pub nosave: bool,
    pub is_deprecated: bool,
    /// Whether the way to it has a virtual inherit.
    pub is_shared: bool,
    pub span: Span,
    pub detail: T,
}

/// What a call is checked against.
pub struct Signature {
    /// `None` for an untyped function, whose calls are not checked.
    pub result: Option<Type>,
    pub parameters: Vec<Type>,
    /// How many parameters have no default value and do not collect the rest.
    pub required: usize,
    pub has_rest: bool,
    pub is_varargs: bool,
    pub is_defined: bool,
    /// Whether a call gives a coroutine, and `result` is what that returns in the end.
    pub is_async: bool,
    pub is_deprecated: bool,
    /// Whether calls from other programs are checked too, as under `#pragma save_types`.
    pub is_saved: bool,
}

impl Signature {
    /// The type of the argument at `index`, if the function takes so many.
    pub fn argument(&self, index: usize) -> Option<Type> {
        let named = self.parameters.len() - usize::from(self.has_rest);
        match self.parameters.get(index.min(named))? {
            ty if index < named => Some(ty.clone()),
            rest => types::item_type(rest),
        }
    }
}

/// The rules by which one kind of name is inherited.
pub trait Namespace: Clone {
    fn table(tables: &Tables) -> &Table<Self>;

    fn modifier(parent: &Parent) -> Visibility;

    /// Whether what a later parent offers wins over what an earlier one does.
    fn displaces(later: &Symbol<Self>, earlier: &Symbol<Self>) -> bool;
}

impl Namespace for Arc<Signature> {
    fn table(tables: &Tables) -> &Table<Self> {
        &tables.functions
    }

    fn modifier(parent: &Parent) -> Visibility {
        parent.functions
    }

    fn displaces(later: &Symbol<Self>, earlier: &Symbol<Self>) -> bool {
        (later.detail.is_defined, later.nomask) > (earlier.detail.is_defined, earlier.nomask)
    }
}

impl Namespace for Type {
    fn table(tables: &Tables) -> &Table<Self> {
        &tables.globals
    }

    fn modifier(parent: &Parent) -> Visibility {
        parent.variables
    }

    fn displaces(_: &Symbol<Self>, _: &Symbol<Self>) -> bool {
        true
    }
}

impl Namespace for () {
    fn table(tables: &Tables) -> &Table<Self> {
        &tables.structs
    }

    fn modifier(parent: &Parent) -> Visibility {
        parent.structs
    }

    fn displaces(_: &Symbol<Self>, _: &Symbol<Self>) -> bool {
        false
    }
}

impl Interface {
    /// All that an heir can name, whether defined here or inherited.
    pub fn exports<T: Namespace>(&self) -> &Table<T> {
        T::table(self.exported.get_or_init(|| Tables {
            functions: self.flatten(),
            globals: self.flatten(),
            structs: self.flatten(),
        }))
    }

    fn flatten<T: Namespace>(&self) -> Table<T> {
        let mut table = Table::<T>::default();
        for (index, parent) in self.parents.iter().enumerate() {
            for (name, symbol) in parent.interface.exports::<T>() {
                if table.get(name).is_none_or(|earlier| T::displaces(symbol, earlier)) {
                    table.insert(Arc::clone(name), parent.pass_on(index, symbol));
                }
            }
        }
        table.extend(T::table(&self.own).iter().map(|(name, own)| (Arc::clone(name), own.clone())));
        table.retain(|_, symbol| symbol.visibility != Visibility::Private);
        table
    }
}

impl Parent {
    /// A symbol of this parent as the heir sees it, whose inherit number `index` this is.
    pub fn pass_on<T: Namespace>(&self, index: usize, symbol: &Symbol<T>) -> Symbol<T> {
        let via = [index].into_iter().chain(symbol.member.via.iter().copied()).collect();
        Symbol {
            member: Member { via, ..symbol.member },
            visibility: inherited_visibility(symbol.visibility, T::modifier(self)),
            nosave: symbol.nosave || self.nosave,
            is_shared: symbol.is_shared || self.is_virtual,
            detail: symbol.detail.clone(),
            ..*symbol
        }
    }
}

impl<T> Symbol<T> {
    pub fn own(program: ProgramId, index: usize, span: Span, detail: T) -> Self {
        let member = Member { via: Vec::new(), program, index };
        let visibility = Visibility::Visible;
        Self {
            member,
            visibility,
            nomask: false,
            nosave: false,
            is_deprecated: false,
            is_shared: false,
            span,
            detail,
        }
    }

    /// Whether both come from the same definition.
    pub fn has_origin_of(&self, other: &Self) -> bool {
        (self.member.program, self.member.index) == (other.member.program, other.member.index)
    }
}

impl Ancestry {
    pub fn of(parents: &[Parent]) -> Self {
        let mut ancestry = Self::default();
        for Parent { interface, is_virtual, .. } in parents {
            let above = &interface.ancestry;
            ancestry.depth = ancestry.depth.max(above.depth + 1);
            ancestry.shared.extend(&above.shared);
            if *is_virtual {
                ancestry.shared.insert((interface.id, above.plain_copies));
            } else {
                ancestry.plain_copies += above.plain_copies + 1;
            }
        }
        ancestry
    }

    pub fn copies(&self) -> usize {
        self.plain_copies + self.shared.iter().map(|(_, copies)| copies + 1).sum::<usize>()
    }
}

/// The definition of `name` that wins among `parents`.
pub fn inherited<T: Namespace>(parents: &[Parent], name: &str) -> Option<Symbol<T>> {
    let offers = parents.iter().enumerate();
    let (index, symbol) = offers
        .filter_map(|(index, parent)| Some((index, parent.interface.exports::<T>().get(name)?)))
        .reduce(|earlier, later| if T::displaces(later.1, earlier.1) { later } else { earlier })?;
    Some(parents[index].pass_on(index, symbol))
}

/// Every name of one kind that `parents` offer, for suggestions.
pub fn inherited_names<'a, T: Namespace + 'a>(
    parents: &'a [Parent],
) -> impl Iterator<Item = &'a str> {
    parents.iter().flat_map(|parent| parent.interface.exports::<T>().keys()).map(|name| &**name)
}

fn inherited_visibility(declared: Visibility, modifier: Visibility) -> Visibility {
    use Visibility::{Private, Protected, Public, Static, Visible};
    match (declared, modifier) {
        (Visible, _) | (Static, Protected | Private) | (Protected, Private) => modifier,
        (Public | Static | Protected | Private, _) => declared,
    }
}
