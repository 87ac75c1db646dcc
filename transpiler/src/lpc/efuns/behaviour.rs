//! What an efun does besides giving its result, from the marks after its prototype.

/// A set of positions among the arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Positions(u32);

impl Positions {
    pub fn contains(self, position: usize) -> bool {
        self.0 >> position.min(31) & 1 == 1
    }

    /// Whether these are the first `count` positions.
    pub fn are_first(self, count: usize) -> bool {
        count > 0 && self.0.trailing_ones() as usize == count
    }

    pub fn first(self) -> Option<usize> {
        (self.0 != 0).then_some(self.0.trailing_zeros() as usize)
    }

    /// `0,1`, or `2..` for all from the third on.
    fn parse(list: &str) -> Option<Self> {
        let mut bits = list.split(',').map(|part| match part.strip_suffix("..") {
            Some(first) => u32::MAX.checked_shl(first.parse().ok()?),
            None => 1u32.checked_shl(part.parse().ok()?),
        });
        bits.try_fold(0, |all, bits| Some(all | bits?)).map(Self)
    }
}

/// The head of `table.txt` explains each mark.
#[derive(Clone, Copy, Debug, Default)]
pub struct Behaviour {
    pub reach: Reach,
    /// `fresh`
    pub gives_fresh_array: bool,
    /// `diverges`
    pub diverges: bool,
    /// `reflects`
    pub reaches_variables: bool,
    /// `lists`
    pub lists_functions: bool,
    /// `fills`
    pub fills_structs: bool,
    /// `lends`
    pub passes_references: bool,
    /// `any_efun`
    pub finds_efuns: bool,
    /// `applies`
    pub only_calls_closure: bool,
    pub reads: Positions,
    pub calls: Positions,
    pub direct: Positions,
    pub formats: Positions,
    pub loads: Positions,
    pub finds: Positions,
    pub targets: Positions,
}

/// How far the effects of an efun go, leaving its callbacks aside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reach {
    /// `pure`
    Nothing,
    /// `changes`
    Mappings,
    /// It has no mark, so it may run any script.
    #[default]
    Anything,
}

impl Behaviour {
    /// Adds a mark. Gives nothing if there is no such mark.
    pub(super) fn mark(&mut self, mark: &str) -> Option<()> {
        let Some((name, list)) = mark.strip_suffix(')').and_then(|it| it.split_once('(')) else {
            match mark {
                "pure" => self.reach = Reach::Nothing,
                "changes" => self.reach = Reach::Mappings,
                "fresh" => self.gives_fresh_array = true,
                "diverges" => self.diverges = true,
                "reflects" => self.reaches_variables = true,
                "lists" => self.lists_functions = true,
                "fills" => self.fills_structs = true,
                "applies" => self.only_calls_closure = true,
                "lends" => self.passes_references = true,
                "any_efun" => self.finds_efuns = true,
                _ => return None,
            }
            return Some(());
        };
        let positions = match name {
            "reads" => &mut self.reads,
            "calls" => &mut self.calls,
            "direct" => &mut self.direct,
            "formats" => &mut self.formats,
            "loads" => &mut self.loads,
            "finds" => &mut self.finds,
            "targets" => &mut self.targets,
            _ => return None,
        };
        *positions = Positions::parse(list)?;
        Some(())
    }
}
