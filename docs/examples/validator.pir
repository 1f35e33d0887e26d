-- Succeeds if its argument is the Data integer 42.
(program 1.1.0
  (let (nonrec)
    (termbind (strict) (vardecl isAnswer (fun (con integer) (con bool)))
      (lam n (con integer) [(builtin equalsInteger) n (con integer 42)]))
    (lam context (con data)
      (case (con unit) [isAnswer [(builtin unIData) context]]
        (error (con unit))
        (con unit ())))))
