for k = 1:3
  try
    unwind_protect
      if k == 1, continue, elseif k == 2, error('oops'), end
      disp('body')
    unwind_protect_cleanup
      disp(k)
    end_unwind_protect
  catch problem
    disp(problem.message)
  end
end
