function [t, d, b] = fnls_system(problem, varargin)
% FNLS_SYSTEM  The system (D - T + iI) u = b of a built-in problem's second time level.
%
%   [t, d, b] = fnls_system('dnls')
%   [t, d, b] = fnls_system('cnls', 'points', 3200, 'alpha', 1.9, 'component', 'v')
%   [t, d, b] = fnls_system('dnls2d', 'points', [128 96])
%
%   t is the first column of T, and d is the diagonal of D. It is the system that the program's
%   command "fnls solve" solves. The names are 'component' and those of fnls_march.
%
%   See also fnls_solve, fnls_march, fnls_names.
  narginchk(1, Inf);
  [own, settings] = split_pairs(varargin, struct('component', 'u'));
  % Warnings on the march do not bear on the system, which is exactly what it is said to be.
  before = warning('off', 'fnls:accuracy');
  restore = onCleanup(@() warning(before));
  march = fnls_march(problem, settings{:});
  march.step();
  [t, d, b] = march.system(own.component);
end
