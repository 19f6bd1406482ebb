total = 1;
disp(totl) %@ diag("totl", "error", "undefined-name", "Did you mean total?"), fix("totl", "Change to total", "disp(total)")
v = [1 2 3];
a = v(0); %@ diag("0", "error", "invalid-index", "start at 1")
b = v * v; %@ diag("v * v", "error", "size-mismatch", "1x3", ".*")
c = [1 2; 3]; %@ diag("3", "error", "size-mismatch", "1 column")
sum = 0;
d = sum(v); %@ diag("sum", "warning", "hidden-function", "related 7")
for k = 0:2
  w(k) = k; %@ diag("k)", "warning", "invalid-index", "first turn")
end
if total > 0
  later = 1;
end
disp(later) %@ diag("later", "warning", "unassigned-variable")
[p, q] = sign1(1); %@ diag("sign1", "error", "argument-count", "gives 1 result")
s = sparse(2); %@ diag("sparse", "error", "outside-subset")
x = (1 + ; %@ diag(";", "error", "syntax-error", "expected a value")
y = 1 − 2; %@ diag("−", "error", "syntax-error", "typographic dash"), fix("−", "Replace", "y = 1 - 2;")
count = count + 1; %@ diag("count +", "error", "unassigned-variable")

function s = sign1(x) %@ diag("s =", "warning", "output-not-set")
  if x > total %@ diag("total", "error", "undefined-name", "cannot see the script's variables", "related 1")
    s = 1;
  end
end
