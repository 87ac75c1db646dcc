//! The array forms that give a value.

use super::{Generator, LONGEST_ARRAY, Type};

impl Generator {
    /// An index into `array` that is right unless the array is empty, or changes meanwhile.
    pub(super) fn index(&mut self, array: &str, depth: usize) -> String {
        let sign = self.random.pick(&["", "", "-"]);
        format!("({sign}pick({}, #{array}))", self.expr(&Type::Int, depth))
    }

    pub(super) fn range(&mut self, array: &str, depth: usize) -> String {
        let from = self.index(array, depth).replace("(-pick", "(pick");
        match self.random.below(6) {
            0 | 1 => format!("({from}..)"),
            2 => format!("(..#{array} / 2)"),
            3 => format!("({from}..2..#{array})"),
            4 => format!("(if {} {{ {from}.. }} else {{ 1..2..-1 }})", self.expr(&Type::Bool, 0)),
            _ => format!("({from}..#{array} - 1)"),
        }
    }

    /// An item or a run of items.
    pub(super) fn piece(&mut self, item: &Type, depth: usize) -> String {
        if self.random.one_in(2) {
            self.expr(item, depth)
        } else {
            self.given(&item.array(), depth)
        }
    }

    fn with_index<'t>(&mut self, item: &'t Type) -> Vec<&'t Type> {
        if self.random.one_in(3) { vec![item, &Type::Int] } else { vec![item] }
    }

    pub(super) fn array_form(&mut self, item: &Type, depth: usize) -> Option<String> {
        let ty = item.array();
        Some(match self.random.below(10) {
            0 | 1 => {
                let array = self.path(false, |other| other.item() == Some(item))?.text;
                format!("({array}#{})", self.range(&array, depth))
            }
            2 => format!("({}..{})", self.given(&ty, depth), self.piece(item, depth)),
            3 => format!(
                "({}..{}..{})",
                self.piece(item, 0),
                self.expr(&ty, depth),
                self.piece(item, 0)
            ),
            4 | 5 => {
                let (array, parameters) = (self.given(&ty, depth + 1), self.with_index(item));
                format!(
                    "({array} where {})",
                    self.routine_for(&parameters, &Type::Bool, depth.max(1))
                )
            }
            6 if *item == Type::Int && self.random.one_in(2) => {
                let array = self.some_array_type();
                let item = array.item().filter(|item| item.is_data())?;
                format!("({} at {})", self.expr(&array, depth), self.piece(item, depth))
            }
            6 => format!("(flat {})", self.given(&ty.array(), depth)),
            _ => self.same_length_form(&ty, depth),
        })
    }

    /// A form that keeps a static array static.
    pub(super) fn same_length_form(&mut self, ty: &Type, depth: usize) -> String {
        let item = ty.item().expect("an array type");
        match self.random.below(7) {
            0 | 1 => format!("(reversed {})", self.expr(ty, depth + 1)),
            2 => format!("({} via {{2 = {}}})", self.expr(ty, depth), self.expr(item, depth)),
            3 => {
                let array = self.expr(ty, depth);
                let pair = Type::Pair(Box::new(Type::Int), Box::new(item.clone()));
                let key = self.random.pick(&[item, item, &Type::Int, &pair]).clone();
                format!(
                    "({array} by {})",
                    self.lambda(&[&key, &key], &Type::Bool, true, depth.max(1))
                )
            }
            _ => {
                let from = self.some_type();
                let source = match ty {
                    Type::Static(length, _) => Type::Static(*length, Box::new(from.clone())),
                    _ => from.array(),
                };
                let parameters = self.with_index(&from);
                format!(
                    "({} {})",
                    self.routine_for(&parameters, item, depth),
                    self.expr(&source, depth + 1)
                )
            }
        }
    }

    pub(super) fn fold(&mut self, ty: &Type, depth: usize) -> String {
        self.folds += 1;
        let fold = self.unbounded_fold(ty, depth);
        self.folds -= 1;
        if self.folds > 0 && matches!(ty, Type::Array(_)) {
            format!("({fold} where (x, i) => i <= {LONGEST_ARRAY})")
        } else {
            fold
        }
    }

    fn unbounded_fold(&mut self, ty: &Type, depth: usize) -> String {
        let word = self.random.pick(&["down", "up"]);
        if self.random.one_in(4) {
            let array = self.given(&ty.array(), depth);
            let routine = self.routine_for(&[ty, ty], ty, depth);
            return format!("(try ({array} {word} {routine}) except {})", self.literal(ty, 0));
        }
        let array = self.some_array_type();
        let items = self.expr(&array, depth + 1);
        let routine =
            self.routine_for(&[ty, array.item().expect("an array type")], ty, depth.max(1));
        format!("({items} {word} {routine} from {})", self.expr(ty, depth))
    }

    pub(super) fn quantifier(&mut self, depth: usize) -> String {
        let word = self.random.pick(&[
            "some",
            "notsome",
            "all",
            "no",
            "some 1",
            "notsome 1..2",
            "some (2..)",
        ]);
        let ty = self.some_array_type();
        if word.contains(' ') {
            return format!("({word} {})", self.expr(&ty, depth + 1));
        }
        let Some(array) = self.path(false, |other| *other == ty) else { return "true".to_owned() };
        match self.random.below(3) {
            0 => format!("({word} {})", array.text),
            1 => format!("({word} reversed {} where (x, i) => i != 2)", array.text),
            _ => format!("({word} ((x, i) => x and i > 1) {})", array.text),
        }
    }

    /// `less`, `delete`, or an assignment to a range, for the value that it gives.
    pub(super) fn taken_out(&mut self, ty: &Type, depth: usize) -> Option<String> {
        if let Type::Array(item) = ty
            && self.random.one_in(2)
        {
            let array = self.path(true, |other| other == ty)?.text;
            return Some(match self.random.below(3) {
                0 => format!("((#{array} / 2) less {array})"),
                1 => format!("(delete {array}#{})", self.range(&array, depth)),
                _ => format!("({array}#(1..#{array} / 2) = {})", self.piece(item, depth)),
            });
        }
        let array = self.path(true, |other| *other == ty.array())?.text;
        let taken = match self.random.one_in(2) {
            true => format!("less {array}"),
            false => format!("delete {array}#{}", self.index(&array, depth)),
        };
        Some(format!("(if {array} {{ {taken} }} else {{ {} }})", self.literal(ty, 0)))
    }
}
