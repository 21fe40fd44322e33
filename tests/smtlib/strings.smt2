; Each conjunct is true.
; expect: sat
(assert (and (= (str.len "a""b") 3) (= "\u{41}" "A") (= (str.len "\x41") 4) (= (str.len "\n") 2)
  (= (str.++ "a" "b" "c") "abc") (= (str.substr "hello" 1 3) "ell") (= (str.indexof "abab" "b" 2) 3)
  (= (str.to_int "12") 12) (= (str.to_code "A") 65) (= (str.from_code 66) "B") (str.< "a" "b")
  (str.in_re "abab" ((_ re.^ 2) (re.++ (str.to_re "a") re.allchar)))
  (not (str.in_re "a" ((_ re.loop 0 0) (str.to_re "a"))))
  (not (str.in_re "a" (re.diff re.all (re.range "a" "c"))))))
(check-sat)
