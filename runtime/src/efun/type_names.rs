//! Reading a type as a declaration spells it: `<int|string>*`.

use super::call::Call;
use super::limits::TYPE_DEPTH;
use crate::value::{LpcType, Type};
use crate::{Result, Value, world};

pub fn to_lpctype(args: &[Value]) -> Result<Value> {
    let call = Call::new("to_lpctype", args);
    let text = call.string(0)?;
    let whole = parse_prefix(text).filter(|(_, rest)| rest.is_empty());
    Ok(whole.ok_or_else(|| call.bad_value(0, format!("{:?} is no type", text.as_str())))?.0.into())
}

/// The type that `text` starts with, and what follows it.
pub(super) fn parse_prefix(text: &str) -> Option<(LpcType, &str)> {
    let mut parser = Parser { rest: text, nestings: 0 };
    Some((parser.union()?, parser.rest.trim_start()))
}

struct Parser<'a> {
    rest: &'a str,
    /// The `<` and `*` so far.
    nestings: usize,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn nest(&mut self) -> Option<()> {
        self.nestings += 1;
        (self.nestings <= TYPE_DEPTH).then_some(())
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        &text[..text.len() - self.rest.len()]
    }

    fn union(&mut self) -> Option<LpcType> {
        let mut union = self.member()?;
        while self.eat('|') {
            union = union.union(self.member()?);
        }
        Some(union)
    }

    fn member(&mut self) -> Option<LpcType> {
        let mut member = if self.eat('<') {
            self.nest()?;
            self.union().filter(|_| self.eat('>'))?
        } else {
            LpcType::new(&self.named()?)
        };
        while *member.declared() != Type::Void && self.eat('*') {
            self.nest()?;
            member = LpcType::new(&Type::Array(member.declared()));
        }
        Some(member)
    }

    fn named(&mut self) -> Option<Type> {
        Some(match self.word() {
            "int" | "status" => Type::Int,
            "float" => Type::Float,
            "string" => Type::String,
            "bytes" => Type::Bytes,
            "mapping" => Type::Mapping,
            "closure" => Type::Closure,
            "symbol" => Type::Symbol,
            "quoted_array" => Type::QuotedArray,
            "coroutine" => Type::Coroutine,
            "lpctype" => Type::LpcType,
            "mixed" => Type::Mixed,
            "void" => Type::Void,
            "object" if self.eat('"') => Type::ObjectOf(self.program()?),
            "object" => Type::Object,
            "lwobject" if self.eat('"') => Type::LwObjectOf(self.program()?),
            "lwobject" => Type::LwObject,
            "struct" => Type::Struct(match self.word() {
                "mixed" => None,
                name => Some(world::find_struct(name)?.name),
            }),
            _ => return None,
        })
    }

    /// After the opening quote.
    fn program(&mut self) -> Option<&'static str> {
        let name;
        (name, self.rest) = self.rest.split_once('"')?;
        (!name.is_empty()).then(|| LpcType::name(name))
    }
}
