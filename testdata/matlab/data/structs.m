p.name = 'Ada'; p.age = 36; p.home.city = 'London'
isfield(p, 'age'), fieldnames(p), rmfield(p, 'home')
