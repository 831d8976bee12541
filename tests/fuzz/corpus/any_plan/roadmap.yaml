schedule:
  picker: &path [{v: a, t: 0}, {v: b, t: 2}]
  packer: *path
