pub use program::PROGRAM;
pub use program::api::{reset, burn, mark, query_marks, store, fetch};

#[doc(hidden)]
pub mod program {
    use lpc_runtime::lpc::ldmud::*;
    source_file!("items/oilLamp.c");

    fn store(file: &Value) -> Result<()> {
        efun::save_object(&[file.clone()]).at(10)?;
        Ok(())
    }

    fn fetch(file: &Value) -> Result<i64> {
        efun::restore_object(&[file.clone()]).at(11)
    }

    pub struct OilLamp {
        pub link: Link,
        pub thing: std::rc::Rc<crate::lib::thing::program::Thing>,
        pub fuel: Var<i64>,
        pub marks: Var<Value>,
    }

    impl OilLamp {
        fn new(parts: &Parts) -> Self {
            Self {
                link: parts.link(),
                thing: parts.inherited(0),
                fuel: Default::default(),
                marks: Default::default(),
            }
        }

        fn reset(&self, _is_later: i64) {
            self.thing.name.set(Value::from("lamp"));
            self.fuel.set(20);
        }

        fn burn(&self, hours: i64) -> Result<i64> {
            self.fuel.set(int::sub(self.fuel.get(), hours).at(7)?);
            Ok(self.fuel.get())
        }

        fn mark(&self, who: &Value, days: &Value) -> Result<()> {
            self.marks
                .set(
                    Value::from(
                        Mapping::from_rows(
                                2,
                                [who.clone(), days.clone(), Value::from(1.5)],
                            )
                            .at(8)?,
                    ),
                );
            Ok(())
        }

        fn query_marks(&self) -> Value {
            self.marks.get()
        }
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/items/oilLamp", OilLamp::new)
            .inherits(&[Inherit::new(&crate::lib::thing::program::PROGRAM)])
            .variables(
                &[
                    Variable::new("fuel", Type::Int, |this: &OilLamp| &this.fuel),
                    Variable::new("marks", Type::Mapping, |this: &OilLamp| &this.marks),
                ],
            )
            .functions(
                &[
                    Function::new(
                        "reset",
                        |this: &OilLamp, args| {
                            this.reset(args.int(0).at(6)?);
                            Ok(Value::ZERO)
                        },
                    ),
                    Function::new(
                        "burn",
                        |this: &OilLamp, args| Ok(
                            Value::from(this.burn(args.int(0).at(7)?)?),
                        ),
                    ),
                    Function::new(
                        "mark",
                        |this: &OilLamp, args| {
                            this.mark(
                                &args.value(0).check(&Type::String).at(8)?,
                                &args.value(1).check(&Type::Array(&Type::Int)).at(8)?,
                            )?;
                            Ok(Value::ZERO)
                        },
                    ),
                    Function::new(
                        "query_marks",
                        |this: &OilLamp, _args| Ok(this.query_marks()),
                    ),
                    Function::new(
                        "store",
                        |_this: &OilLamp, args| {
                            store(&args.value(0).check(&Type::String).at(10)?)?;
                            Ok(Value::ZERO)
                        },
                    ),
                    Function::new(
                        "fetch",
                        |_this: &OilLamp, args| Ok(
                            Value::from(
                                fetch(&args.value(0).check(&Type::String).at(11)?)?,
                            ),
                        ),
                    ),
                ],
            )
            .constructor("reset", &[0])
            .ldmud()
            .traditional_regexps(),
    );

    pub mod api {
        use super::*;

        pub fn reset(is_later: i64) -> Result<()> {
            with_part(
                &super::PROGRAM,
                |this: &super::OilLamp| {
                    this.reset(is_later);
                    Ok(())
                },
            )
        }

        pub fn burn(hours: i64) -> Result<i64> {
            with_part(&super::PROGRAM, |this: &super::OilLamp| this.burn(hours))
        }

        pub fn mark(who: impl AsRef<str>, days: impl ArrayArg<i64>) -> Result<()> {
            with_part(
                &super::PROGRAM,
                |this: &super::OilLamp| {
                    days
                        .share(|days: Array| {
                            this
                                .mark(
                                    &Value::from(Str::from(who.as_ref())),
                                    &Value::from(days),
                                )
                        })
                },
            )
        }

        pub fn query_marks() -> Result<Mapping> {
            with_part(
                &super::PROGRAM,
                |this: &super::OilLamp| FromValue::from_value(this.query_marks()).at(9),
            )
        }

        pub fn store(file: impl AsRef<str>) -> Result<()> {
            with_part(
                &super::PROGRAM,
                |_this: &super::OilLamp| super::store(
                    &Value::from(Str::from(file.as_ref())),
                ),
            )
        }

        pub fn fetch(file: impl AsRef<str>) -> Result<i64> {
            with_part(
                &super::PROGRAM,
                |_this: &super::OilLamp| super::fetch(
                    &Value::from(Str::from(file.as_ref())),
                ),
            )
        }
    }
}
