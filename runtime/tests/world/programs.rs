//! Programs in the form that the transpiler gives them.

use lpc_runtime::Program;

pub static PROGRAMS: &[&Program] = &[&thing::PROGRAM, &weapon::PROGRAM, &tools::PROGRAM];

/// ```c
/// #pragma lightweight, clone
///
/// int weight = 1;
/// nosave mixed kept;
///
/// void create(int extra) { weight += extra; }
/// string query_kind() { return "thing"; }
/// string query_sound();
/// mixed describe() { return ({ query_kind(), weight }); }
/// mixed make_sound() { return query_sound(); }
/// closure kind_closure() { return #'query_kind; }
/// closure weigher() { return (: weight * $1 :); }
/// void keep(mixed value) { kept = value; }
/// static int secret() { return 7; }
/// ```
pub mod thing {
    use lpc_runtime::lpc::*;
    use lpc_runtime::{Result, Value};

    pub struct Thing {
        link: Link,
        pub weight: Var<i64>,
        pub kept: Var<Value>,
    }

    impl Thing {
        fn new(parts: &Parts) -> Self {
            Self { link: parts.link(), weight: Var::new(0), kept: Var::default() }
        }

        fn initialise(&self) -> Result<()> {
            self.weight.set(1);
            Ok(())
        }

        pub fn create(&self, extra: i64) {
            self.weight.set(self.weight.get() + extra);
        }

        pub fn describe(&self) -> Result<Value> {
            Ok([self.link.call_virtual(name!("query_kind"), &[])?, self.weight.get().into()].into())
        }

        pub fn make_sound(&self) -> Result<Value> {
            self.link.call_virtual(name!("query_sound"), &[])
        }

        pub fn kind_closure(&self) -> Closure {
            self.link.function_closure(name!("query_kind"))
        }

        pub fn weigher(&self) -> Closure {
            self.link
                .closure(move |this: &Self, args| Ok((this.weight.get() * args.int(0)?).into()))
        }

        pub fn keep(&self, value: Value) {
            self.kept.set(value);
        }
    }

    pub fn query_kind() -> Value {
        "thing".into()
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/lib/thing", Thing::new)
            .lightweight()
            .initialiser(Thing::initialise)
            .variables(&[
                Variable::new("weight", Type::Int, |this| &this.weight),
                Variable::new("kept", Type::Mixed, |this: &Thing| &this.kept).nosave(),
            ])
            .functions(&[
                Function::new("create", |this, args| {
                    this.create(args.int(0)?);
                    Ok(Value::ZERO)
                }),
                Function::new("query_kind", |_, _| Ok(query_kind())),
                Function::prototype("query_sound"),
                Function::new("describe", |this, _| this.describe()),
                Function::new("make_sound", |this, _| this.make_sound()),
                Function::new("kind_closure", |this, _| Ok(this.kind_closure().into())),
                Function::new("weigher", |this, _| Ok(this.weigher().into())),
                Function::new("keep", |this, args| {
                    this.keep(args.value(0));
                    Ok(Value::ZERO)
                }),
                Function::new("secret", |_, _| Ok(7.into())).as_static(),
            ]),
    );
}

/// ```c
/// inherit "/lib/thing";
///
/// private int damage = weight + 4;
///
/// string query_kind() { return "weapon"; }
/// string query_sound() { return "swish"; }
/// int hit(int times) { return twice(damage) * times; }   // twice() is a simul-efun
/// mixed ask(mixed other) { return other->secret(); }
/// mixed closures() { return ({ #'::query_kind, #'weight, #'twice }); }
/// ```
pub mod weapon {
    use std::rc::Rc;

    use lpc_runtime::lpc::*;
    use lpc_runtime::{Result, Value};

    use super::{thing, tools};

    pub struct Weapon {
        link: Link,
        pub thing: Rc<thing::Thing>,
        damage: Var<i64>,
    }

    impl Weapon {
        fn new(parts: &Parts) -> Self {
            Self { link: parts.link(), thing: parts.inherited(0), damage: Var::new(0) }
        }

        fn initialise(&self) -> Result<()> {
            self.damage.set(self.thing.weight.get() + 4);
            Ok(())
        }

        pub fn hit(&self, times: i64) -> Result<i64> {
            let damage = self.damage.get();
            Ok(with_part(&tools::PROGRAM, |(): &()| Ok(tools::twice(damage)))? * times)
        }

        pub fn closures(&self) -> Value {
            Value::from([
                Value::from(self.link.inherited(0).own_function_closure(name!("query_kind"))),
                self.link.variable_closure("weight").into(),
                simul_efun_closure(&tools::PROGRAM, name!("twice")).into(),
            ])
        }
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::new("/lib/weapon", Weapon::new)
            .inherits(&[Inherit::new(&thing::PROGRAM)])
            .initialiser(Weapon::initialise)
            .variables(
                &[Variable::new("damage", Type::Int, |this: &Weapon| &this.damage).private()],
            )
            .functions(&[
                Function::new("query_kind", |_, _| Ok("weapon".into())),
                Function::new("query_sound", |_, _| Ok("swish".into())),
                Function::new("hit", |this, args| Ok(this.hit(args.int(0)?)?.into())),
                Function::new("ask", |_, args| args.value(0).call(name!("secret"), &[])),
                Function::new("closures", |this, _| Ok(this.closures())),
            ]),
    );
}

/// The simul-efuns.
///
/// ```c
/// int twice(int n) { return 2 * n; }
/// ```
pub mod tools {
    use lpc_runtime::lpc::*;

    pub fn twice(n: i64) -> i64 {
        2 * n
    }

    pub static PROGRAM: Program = Program::new(
        &Definition::plain("/tools")
            .simul_efuns()
            .functions(&[Function::new("twice", |_, args| Ok(twice(args.int(0)?).into()))]),
    );
}
