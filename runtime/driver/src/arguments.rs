//! An efun's view of its arguments.

use std::ops::Index;

use lpc_runtime::{Error, Result, Str, Value};

/// An argument that was left out reads as 0.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    pub efun: &'a str,
    pub values: &'a [Value],
}

impl<'a> Arguments<'a> {
    pub fn has(self, index: usize) -> bool {
        index < self.values.len()
    }

    pub fn int(self, index: usize) -> Result<i64> {
        self[index].as_int().ok_or_else(|| self.bad_type(index, "number"))
    }

    pub fn string(self, index: usize) -> Result<&'a Str> {
        let text = self.values.get(index).and_then(Value::as_string);
        text.ok_or_else(|| self.bad_type(index, "string"))
    }

    /// The argument as `read` takes it, unless it is 0.
    pub fn optional<T>(
        self,
        index: usize,
        read: fn(Self, usize) -> Result<T>,
    ) -> Result<Option<T>> {
        self[index].is_true().then(|| read(self, index)).transpose()
    }

    pub fn bad_type(self, index: usize, expected: &str) -> Error {
        self.bad_value(index, &format!("got '{}', expected '{expected}'", self[index].type_name()))
    }

    pub fn bad_value(self, index: usize, complaint: &str) -> Error {
        Error::new(format!("Bad arg {} to {}(): {complaint}.", index + 1, self.efun))
    }
}

#[cfg(feature = "game")]
mod objects {
    use lpc_runtime::{Error, Object, Result, Value, World};

    use super::Arguments;

    impl<'a> Arguments<'a> {
        /// The arguments from `index` on.
        pub fn rest(self, index: usize) -> &'a [Value] {
            self.values.get(index..).unwrap_or_default()
        }

        /// An object that is not lightweight.
        pub fn object(self, index: usize) -> Result<Object> {
            let object = self[index].as_object().filter(|object| !object.is_lightweight());
            object.cloned().ok_or_else(|| self.bad_type(index, "object"))
        }

        /// An object, or its name, which loads it.
        pub fn loaded_object(self, index: usize) -> Result<Object> {
            match self[index].as_str() {
                Some(name) => World::current().load_object(name),
                None => self.object(index).map_err(|_| self.bad_type(index, "string/object")),
            }
        }

        /// Any kind of object, or the current one if the argument was left out.
        pub fn object_or_caller(self, index: usize) -> Result<Object> {
            if !self.has(index) {
                return self.caller();
            }
            self[index].as_object().cloned().ok_or_else(|| self.bad_type(index, "object/lwobject"))
        }

        /// The current object, even if it has been destructed.
        pub fn caller(self) -> Result<Object> {
            let outside = || Error::new(format!("{}() was called outside any object.", self.efun));
            World::current().current_object().ok_or_else(outside)
        }
    }
}

impl Index<usize> for Arguments<'_> {
    type Output = Value;

    fn index(&self, index: usize) -> &Value {
        self.values.get(index).unwrap_or(const { &Value::ZERO })
    }
}
