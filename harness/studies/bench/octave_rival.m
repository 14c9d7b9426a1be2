% The benchmark's rival in GNU Octave: the paper's method, CNAS-GMRES with Strang's circulant, in 1D.
%
% Usage: octave-cli octave_rival.m cnas FOLDER TOL OMEGA REPEATS STEPS RHO_TAU BETA TURN
% The files and the printed JSON are described in inputs.h, contender.h and turns.h.
%
% Octave's own gmres preconditions from the left, so GMRES is written out on matrix products.
% Every transform is a forward one of one column: Octave keeps a single plan for each direction,
% and its ifft spends longer dividing by M than transforming.
1;

function values = read_values(folder, name, is_complex)
  file = fopen(fullfile(folder, name));
  values = fread(file, Inf, "double");
  fclose(file);
  if (is_complex)
    values = complex(values(1:2:end), values(2:2:end));
  end
end

function write_values(folder, name, values)
  file = fopen(fullfile(folder, name), "w");
  fwrite(file, [real(values), imag(values)]', "double");
  fclose(file);
end

function solver = set_up(column, omega)
  M = numel(column);
  k = (0:M - 1)';
  solver.omega = omega;
  solver.twist = exp(-1i * pi / M * k);
  solver.even = (real(fft(complex(column))) - column(1) / 2) / M;
  solver.odd = (real(fft(solver.twist .* column)) - column(1) / 2) / M;
  strang = column(min(k, M - k) + 1) .* (2 * k != M);
  solver.conjugate_inverse = 1 ./ (M * (omega + 1 - 1i * real(fft(complex(strang)))));
end

% M ifft(y) = conj(fft(conj(y)))
function y = product(solver, x)
  y = conj(fft(solver.even .* conj(fft(x)))
           + solver.twist .* fft(solver.odd .* conj(fft(solver.twist .* x))));
end

function [u, k] = attempt(solver, d, b, target)
  shifted = d + 1i;
  scaling = 1 ./ (d + 1i * solver.omega);
  g = sqrt(sumsq(b));
  V = {b * (1 / g)};
  Z = {};
  R = Q = [];
  k = 0;
  while (abs(g(end)) > target && k < 200)
    k++;
    Z{k} = scaling .* conj(fft(solver.conjugate_inverse .* conj(fft(V{k}))));
    w = shifted .* Z{k};
    w -= product(solver, Z{k});
    h = zeros(k + 1, 1);
    for j = 1:k
      h(j) = real(V{j}' * w);
      w -= h(j) * V{j};
    end
    h(k + 1) = sqrt(real(w' * w));
    V{k + 1} = w * (1 / h(k + 1));
    for j = 1:k - 1
      h(j:j + 1) = Q(:, :, j) * h(j:j + 1);
    end
    Q(1:2, 1:2, k) = givens(h(k), h(k + 1));
    h(k:k + 1) = Q(:, :, k) * h(k:k + 1);
    R(1:k, k) = h(1:k);
    g(k:k + 1, 1) = Q(:, 1, k) * g(k);
  end
  u = [Z{:}] * complex(R \ g(1:k));
end

% Like ours, it recomputes the residual, and hands back T u.
function [u, image, steps] = solve(solver, d, b, tol)
  target = tol * sqrt(sumsq(b));
  [u, steps] = attempt(solver, d, b, target);
  image = product(solver, u);
  residual = b + image - (d + 1i) .* u;
  if (sqrt(sumsq(residual)) > target)
    [correction, more] = attempt(solver, d, residual, target / 2);
    u += correction;
    image = product(solver, u);
    steps += more;
  end
end

% Column c of `values` holds the levels of component c, the newest first.
function [answer, before, samples, iterations] = march(solver, levels, tol, steps, turn, rho_tau,
                                                       beta)
  values = reshape(num2cell(reshape(levels, [], 4), 1), 2, 2);
  images = cellfun(@(u) product(solver, u), values, "UniformOutput", false);
  line = fopen("/dev/null", "w");
  dup2(stdin, line); % Octave does not write to stdin by that name
  samples = [];
  iterations = 0;
  for step = -1:steps - 1 % the first warms up
    if (step >= 0 && mod(step, turn) == 0)
      fputs(line, ".");
      fflush(line);
      fread(stdin, 1);
    end
    if (step < 0 || mod(step, turn) <= 1)
      start = tic();
    end
    densities = {sumsq(values{1, 1}, 2), sumsq(values{1, 2}, 2)};
    for c = 1:2
      d = rho_tau * (densities{c} + beta * densities{3 - c});
      [u, image, count] = solve(solver, d, images{2, c} + (1i - d) .* values{2, c}, tol);
      values(1:3, c) = [{u}; values(1:2, c)];
      images(:, c) = {image; images{1, c}};
      iterations += count * (step >= 0);
    end
    if (step >= 0 && mod(step + 1, turn) == 0)
      samples(end + 1) = toc(start) / max(turn - 1, 1);
    end
  end
  answer = vertcat(values{1:2, :});
  before = vertcat(values{2:3, :});
end

words = argv();
folder = words{2};
[tol, omega, repeats, steps, rho_tau, beta, turn] = num2cell(str2double(words(3:9))){:};
column = read_values(folder, "column", false);
fftw("threads", 1);
if (numel(column) <= 2^18) % as for our own solvers
  fftw("planner", "measure");
end
for k = 0:repeats
  start = tic();
  solver = set_up(column, omega);
  setups(max(k, 1)) = toc(start);
end
if (steps > 0)
  levels = read_values(folder, "levels", true);
  [answer, before, samples, iterations] = march(solver, levels, tol, steps, turn, rho_tau, beta);
  write_values(folder, "before", before);
else
  d = read_values(folder, "diagonal", false);
  b = read_values(folder, "rhs", true);
  for k = 0:repeats
    start = tic();
    [answer, ~, iterations] = solve(solver, d, b, tol);
    samples(max(k, 1)) = toc(start);
  end
end
write_values(folder, "answer", answer);
printf('{"setup_seconds": %.6e, "solve_samples": [%s], "iterations": %d, "version": "Octave %s"}\n',
       median(setups), sprintf("%.6e, ", samples)(1:end - 2), iterations, version());
