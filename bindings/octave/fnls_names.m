function names = fnls_names(kind)
% FNLS_NAMES  The names that the library offers, as a cell array.
%
%   fnls_names('solvers')      the values of 'solver'
%   fnls_names('options')      the options of a solver
%   fnls_names('circulants')   the values of the option 'circulant'
%   fnls_names('problems')     the built-in problems
%   fnls_names('schemes')      the values of a march's 'scheme'
%
%   See also fnls_solve, fnls_solver, fnls_system, fnls_march.
  narginchk(1, 1);
  names = texts('name', kind);
  if strcmp(kind, 'options')
    names = strrep(names, '-', '_');
  end
end
