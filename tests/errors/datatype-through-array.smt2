; error: 3:31: recursive through an array
(declare-datatypes ((Tree 0) (Forest 0)) (((leaf) (node (children Forest)))
  ((forest (size Int) (trees (Array Int Tree))))))
(check-sat)
