pub use program::PROGRAM;
pub use program::api::query_name;

#[doc(hidden)]
pub mod program {
    use lpc_runtime::lpc::ldmud::*;
    source_file!("lib/thing.c");

    pub struct Thing {
        pub link: Link,
        pub name: Var<Value>,
    }

    impl Thing {
        fn new(parts: &Parts) -> Self {
            Self {
                link: parts.link(),
                name: Default::default(),
            }
        }

        pub fn query_name(&self) -> Result<Value> {
            Ok(self.name.get())
        }
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/lib/thing", Thing::new)
            .variables(&[Variable::new("name", Type::String, |this: &Thing| &this.name)])
            .functions(
                &[Function::new("query_name", |this: &Thing, _args| this.query_name())],
            )
            .constructor("reset", &[0])
            .ldmud()
            .traditional_regexps(),
    );

    pub mod api {
        use super::*;

        pub fn query_name() -> Result<Str> {
            with_part(
                &super::PROGRAM,
                |this: &super::Thing| FromValue::from_value(this.query_name()?).at(3),
            )
        }
    }
}
