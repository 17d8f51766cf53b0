version: 1
student: s001
answers:
  work: # 4 stands for 5 in the first tableau, and is carried on
    - entering: x2
      leaving: s2
      tableau: [[1, 0, 1, 0, 0, 4], [0, 1, 0, 1/2, 0, 6], [3, 0, 0, -1, 1, 4], [-2, 0, 0, 5/2, 0, 30]]
    - entering: x1
      leaving: s3
      tableau: [[0, 0, 1, 1/3, -1/3, 8/3], [0, 1, 0, 1/2, 0, 6], [1, 0, 0, -1/3, 1/3, 4/3], [0, 0, 0, 11/6, 2/3, 98/3]]
  best: {status: optimal, objective: 33 1/3, values: {x1: 5/3, x2: 6}}
  price: 0.667
  dual: "min 4y1 + 12y2 + 17y3; y1 + 3y3 >= 2; 2y2 + 2y3 >= 5; y1, y2, y3 >= 0"
  corners: [[0, 0], [4, 0], [5/3, 6], [0, 6]]
